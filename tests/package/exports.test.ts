import { expect, test } from 'vitest';
import * as api from '../../src/index.ts';

test('the list of exports', () => {
  expect(Object.keys(api).sort()).toEqual([
    'EnvironmentError',
    'UsageError',
    'build',
    'check',
    'formatDiagnostic',
    'pdf',
    'remarkRules',
    'rulepress',
  ]);
});
