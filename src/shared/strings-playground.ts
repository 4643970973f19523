/** The words for running an example. Only pages that have such an example carry them. */
export const PLAYGROUND_STRINGS = {
  run: 'Run',
  'run-hint': 'Sends this example to {host}',
  'run-waiting': 'Running…',
  'run-output': 'Output',
  'run-no-output': 'No output',
  'run-unreachable': '{host} could not be reached.',
  'run-timeout': '{host} did not answer within {seconds} seconds.',
  'run-refused': '{host} answered with status {status}.',
  'run-unreadable': 'The answer from {host} could not be read.',
  'run-elsewhere': 'Open in the playground',
  'example-edit': 'Edit',
  'example-editor': 'Code of the example',
  'example-reset': 'Undo changes',
};

export type PlaygroundStrings = typeof PLAYGROUND_STRINGS;
