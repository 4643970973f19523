/** The words of a site that publishes several versions. */
export const VERSION_STRINGS = {
  versions: 'Versions',
  version: 'Version',
  'version-newest': 'Newest',
  'version-old': 'You are reading {version}, an old version.',
  'version-go-newest': 'Go to the newest',
  'version-marks': 'Rules that have since changed or gone are marked: {count} on this page.',
  'version-changed': 'changed since',
  'version-renamed': 'now {id}',
  'version-gone': 'removed since',
  'version-no-page': 'This page does not exist there',
  'version-no-place': '“{place}” does not exist there',
  'version-nearest': '“{place}” does not exist in this version. This is the nearest place.',
  'version-search': 'Search covers the newest version, not {version}.',
};
