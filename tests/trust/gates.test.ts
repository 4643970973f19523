/** The types keep a path or a URL from going around its gate. These keep the types themselves from being gone around. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.ts';
import { contents } from '../support/folders.ts';

const code = Object.entries(contents(path.join(ROOT, 'src')));
const filesWith = (pattern) => code.filter(([, text]) => pattern.test(text)).map(([name]) => path.basename(name));

test.each([
  ['makes a Permitted', /as Permitted\b/, ['boundary.ts']],
  ['makes a Url', /as Url\b/, ['url-gate.ts']],
  ['starts a program', /child_process/, ['launch.ts']],
  ['prints', /std(?:out|err)\.write\(/, ['terminal.ts']],
])('one module alone %s', (_, pattern, expected) => {
  expect(filesWith(pattern)).toEqual(expected);
});
