/** Reloads the page when `rulepress dev` has a newer version of the site. */
const { src, dataset } = document.currentScript as HTMLScriptElement;
let events: EventSource | undefined;

// A browser keeps only a few connections to one host, so hidden tabs give theirs up.
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(new URL('events', src));
  events.onmessage = ({ data }) => data !== dataset.version && location.reload();
}

document.addEventListener('visibilitychange', connect);
connect();

export {};
