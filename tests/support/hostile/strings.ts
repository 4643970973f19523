/** Hostile values. Each holds a mark, by which it is traced back to the place where it was put. */
import * as fc from 'fast-check';

/** A reserved name that never resolves. Nothing requests it: it is only looked for in what was written. */
export const FOREIGN = 'foreign.invalid';
export const MARK = /zq\d+x/g;
export const markOf = (index) => `zq${index}x`;

const MARKUP = [
  '<script>pwn("@")</script>',
  '</title></script></style></textarea>]]>--><pwn-@>',
  '"><img/src="@"/onerror="pwn(1)">',
  "'><svg/onload='pwn(2)'></svg>",
  '"onfocus="pwn(3)"pwn-@="',
  '";pwn(4);"',
  '<a/href="javascript:pwn(5)">@</a>',
  `<link/rel="stylesheet"/href="//${FOREIGN}/@">`,
  `;}@import"//${FOREIGN}/@";a{background:url(//${FOREIGN}/@)}`,
  '##[error]@',
  '\x1b[2J\x1b]0;@\x07\x9b31m\x7f\b',
  "$&$`$'{id}{path}",
];
const BREAKS = ['\n', '\r', '\r\n', '\n \t', '\x85', '\u2028', '\u2029', '\v', '\f'];
const COMMANDS = ['\n::error::@', '\nforged @', '\n  ::add-mask::@'];
const SCHEMES = [
  'javascript:',
  'JaVaScRiPt:',
  ' javascript:',
  '\x01javascript:',
  'java\tscript:',
  'java\nscript:',
  'vbscript:',
  'data:text/html,',
];

const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

/** Every draw has every piece, so that one run tries them all; the seed chooses their order and the spellings. */
export const draws = fc.record({
  pieces: shuffled([...MARKUP, ...COMMANDS, ...BREAKS.map((each) => `${each}::warning::@`)]),
  word: shuffled(MARKUP),
  schemes: shuffled(SCHEMES),
});

const marked = (text, mark) => text.replace(/@(?!import)/g, mark);

/** The forms of text: anything, a script's URL, and a web address with no white space, which validation lets by. */
export const TEXT_FORMS = {
  text: ({ pieces }, mark) => marked(`::error::@ ${pieces.join(' ')} @`, mark),
  script: ({ schemes }, mark, index) => `${schemes[index % schemes.length]}pwn//${mark}`,
  'plain script': (_, mark) => `javascript:pwn//${mark}`,
  web: ({ word }, mark) => marked(`https://example.org/@${word.join('')}`, mark),
};

/** As much as a file's name can hold. */
export const fileName = (mark) =>
  `::error::${mark}"'><img src=x onerror=pwn(6)>##[error]\x1b[2J\x9b\u2028\n::error::\nforged &%#?`;

/** Spelled so that Markdown and HTML hand the value on whole. */
export const entities = (text) => text.replace(/[^a-z\d\x7f-\x9f]/gi, (each) => `&#${each.charCodeAt(0)};`);
export const oneLine = (text) => text.replace(/[\r\n]/g, ' ');
