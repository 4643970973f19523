/** The words of the list of keyboard shortcuts. They travel with its script. */
export const SHORTCUT_STRINGS = {
  shortcuts: 'Keyboard shortcuts',
  'shortcuts-previous': 'Previous page',
  'shortcuts-next': 'Next page',
  'shortcuts-list': 'Show this list',
  'shortcuts-escape': 'Close a dialog, menu or preview',
  'shortcuts-single': 'Use single-key shortcuts',
  'shortcuts-return': 'This list is also under Aa in the header.',
};
