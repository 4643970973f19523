import { expect, test } from 'vitest';
import { markedLines } from '../../src/languages/line-marks.ts';
import { commandsIn } from '../../src/languages/shell-session.ts';
import { page } from '../support/render.ts';

const fenced = (info, code = 'a\nb\nc\nd\ne') => page(`\`\`\`${info}\n${code}\n\`\`\`\n`);
const SIGNS = { mark: '*', ins: '+', del: '-' };
const shown = (block) =>
  markedLines(block).map(({ text, hidden, mark }) => (hidden ? `(${text})` : (SIGNS[mark] ?? '') + text));

test.each([
  ['js title="a, ignore {1}.js"', { title: 'a, ignore {1}.js' }],
  ["js title='a.js'", { title: 'a.js' }],
  ['js,title=a.js', { title: 'a.js' }],
  ['{.js title="a.js"}', { title: 'a.js' }],
  ['js filename="a.js"', { title: 'a.js' }],
  ['js [pages/[id].js]', { title: 'pages/[id].js' }],
  ['js showLineNumbers', { firstNumber: 1 }],
  ['js showLineNumbers{5}', { firstNumber: 5 }],
  ['js showLineNumbers=5', { firstNumber: 5 }],
  ['js startLineNumber=5 showLineNumbers', { firstNumber: 5 }],
  ['js showLineNumbers=false', {}],
  ['js linenums="5"', { firstNumber: 5 }],
  ['js:line-numbers', { firstNumber: 1 }],
  ['js:no-line-numbers', {}],
  ['js:line-numbers=5{1} [a.js]', { firstNumber: 5, title: 'a.js' }, '*a b c d e'],
  ['js{1}:line-numbers', { firstNumber: 1 }, '*a b c d e'],
  ['js {1,3-5}', {}, '*a b *c *d *e'],
  ['js{1,3}', {}, '*a b *c d e'],
  ['js {1, 3 - 4}#first', {}, '*a b *c *d e'],
  ['js hl_lines="1 3-4"', {}, '*a b *c *d e'],
  ['js mark={1} ins={2-3} del={4}', {}, '*a +b +c -d e'],
])('the fence %s', (info, { title, firstNumber }, lines = 'a b c d e') => {
  const { code, codes } = fenced(info);
  const [{ language, attributes, classes, display }] = code;
  expect([language, attributes, classes, codes]).toEqual(['js', [], undefined, []]);
  expect([display.title, display.firstNumber, shown(code[0]).join(' ')]).toEqual([title, firstNumber, lines]);
});

test('options stand beside attributes, and ranges count the lines that show', () => {
  const [block] = fenced('rust,ignore,wide,{2},title="no_run it",E0502', '# use a;\nb\nc').code;
  expect(block).toMatchObject({ attributes: ['ignore', 'wide', 'E0502'], classes: ['wide'], code: '# use a;\nb\nc' });
  expect(shown(block)).toEqual(['(use a;)', 'b', '*c']);
  expect(fenced('{2} showLineNumbers').code[0].language).toBe('');
});

test.each(['js', '{.js .wide}', '{r}', 'js /a[0]/', 'js caption="[a] {1}"', 'js,hidelines=[x]'])(
  '%s has no option',
  (info) => {
    const { code, codes } = fenced(info);
    expect([code[0].display, codes]).toEqual([undefined, []]);
  },
);

test.each([
  ['js {2,4-6}', '{2,4-6}', 'line 6 is marked, and this block shows 5 lines'],
  ['js {3-1}', '{3-1}', '`3-1` is no range of lines'],
  ['js {0}', '{0}', '`0` is no range of lines'],
  ['js {1,x}', '{1,x}', '`x` is no range of lines'],
  ['js {1-', '{1-', 'this `{` is not closed'],
  ['js title="a', 'title="a', "this title's quotation is not closed"],
  ['js showLineNumbers{x}', 'showLineNumbers{x}', '`showLineNumbers{x}` gives no line number'],
  ['math [a]', '[a]', '`[a]` has no effect on a `math` fence'],
])('%s is warned of', (info, written, message) => {
  const text = `\`\`\`${info}\na\nb\nc\nd\ne\n\`\`\`\n`;
  expect(page(text, { math: true }).findings).toMatchObject([
    { code: 'fence-option', message, offset: text.indexOf(written), length: written.length },
  ]);
});

test.each([
  ['a // [!code highlight]\nb', ['*a', 'b']],
  ['a # [!code ++]\nb -- [!code --]', ['+a', '-b']],
  ['a /* [!code focus] */\nb <!-- [!code error] -->', ['*a', '*b']],
  ['a // why [!code ++]\nb /* why [!code ++] */', ['+a // why', '+b /* why */']],
  ['  // [!code ++:2]\na\nb\nc', ['+a', '+b', 'c']],
  ['a("// [!code ++]")\nb [!code ++]', ['a("// [!code ++]")', 'b [!code ++]']],
])('comments mark lines: %j', (code, lines) => {
  const [block] = fenced('js', code).code;
  expect([shown(block), block.code]).toEqual([lines, code]);
});

test.each([
  ['$ a\nout\n\n$ b -c\n# note', 'a\nb -c'],
  ['$ a \\\n    --b \\\n    > file\nout', 'a \\\n    --b \\\n    > file'],
  ['$ a |\n> b &&\n> c\nout', 'a |\nb &&\nc'],
  ['$ for x in y; do\n> echo $x\n> done\ny', 'for x in y; do\necho $x\ndone'],
  ["$ cat <<'END'\n$ it's\nEND\nout", "cat <<'END'\n$ it's\nEND"],
  ["$ echo \"a's\nb\"\na's\n$ c # it's\nout", 'echo "a\'s\nb"\nc # it\'s'],
  ['$ npm test\n> pkg@1 test\n$', 'npm test'],
  ['ada@host:~/x$ a\n(venv) $ b\n[root@host x]# c\n❯ d\n$HOME is set', 'a\nb\nc\nd'],
  ['PS C:\\x> cd C:\\y\\\nout\nC:\\y>dir', 'cd C:\\y\\\ndir'],
  ['% a\n> out', 'a'],
  ['> a\nout', 'a'],
  ['# apt install a\nout', 'apt install a'],
  ['# Build it\ncargo build', undefined],
  ['error: costs $ 5\n --> a.rs', undefined],
])('the commands of %j', (text, commands) => {
  expect(commandsIn(text.split('\n'))).toBe(commands);
});
