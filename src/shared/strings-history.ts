/** The words of the pages of changes, and of a rule's past. */
export const HISTORY_STRINGS = {
  changes: 'Changes',
  feed: 'Feed',
  'first-release': 'First recorded release. Rules: {count}.',
  'no-changes': 'No rule changed.',
  added: 'Added',
  removed: 'Removed',
  renamed: 'Renamed',
  'moved-rules': 'Moved',
  reworded: 'Reworded',
  since: 'since {release}',
  'changed-in': 'changed in {release}',
};
