/** Shows `popup` below `anchor`, or above it if there is more room, and keeps it inside the window. */
export function showBeside(popup: HTMLElement, anchor: Element): void {
  document.body.append(popup);
  popup.showPopover();
  const margin = 8;
  const [box, own] = [anchor.getBoundingClientRect(), popup.getBoundingClientRect()];
  const fitsBelow = box.bottom + own.height + margin < innerHeight || box.top < own.height + margin;
  const left = Math.max(margin, Math.min(box.left, document.documentElement.clientWidth - own.width - margin));
  popup.style.left = `${left + scrollX}px`;
  popup.style.top = `${(fitsBelow ? box.bottom + 4 : box.top - own.height - 4) + scrollY}px`;
}
