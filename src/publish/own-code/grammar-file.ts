/** Reads the file of a TextMate grammar, and finds the line of anything in it. */
import { error, messageOf, type Place, type Report } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import { LIMITS } from '../../system/limits.ts';
import { yaml } from '../../system/yaml.ts';

export type Keys = (string | number)[];

function faultInJson(text: string): string | undefined {
  try {
    return void JSON.parse(text);
  } catch (cause) {
    return messageOf(cause);
  }
}

/** For an unexpected token V8 gives no position. It is at the end of the shortest beginning that has this fault. */
function offsetOfFault(text: string, fault: string): number {
  const stated = /at position (\d+)/.exec(fault)?.[1];
  if (stated) return Number(stated);
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (faultInJson(text.slice(0, middle + 1))?.startsWith('Unexpected token')) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Nothing after an error. */
export function parseGrammarFile(file: TextFile, report: Report): unknown {
  const { text } = file;
  const fail = (offset: number, message: string, hint?: string): undefined =>
    void report(error('highlight-grammar', file.place({ offset }), message, hint));
  if (/\.ya?ml$|\.yaml-tmlanguage$/i.test(file.file)) {
    try {
      const document = yaml().parseDocument(text, { prettyErrors: false });
      const [fault] = document.errors;
      if (fault) return fail(fault.pos[0], `this is not valid YAML: ${fault.message}`);
      return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: LIMITS.yamlAliases })));
    } catch (cause) {
      return fail(0, `this YAML cannot be read: ${messageOf(cause).split('\n')[0]}`);
    }
  }
  if (!/\.json$/i.test(file.file) && !/^\s*\{\s*"/.test(text)) {
    const what = /^\s*</.test(text) ? 'an XML property list' : 'this format';
    return fail(0, `a grammar cannot be read from ${what}`, 'convert it to a TextMate grammar in `.json` or `.yaml`');
  }
  const fault = faultInJson(text);
  if (!fault) return JSON.parse(text);
  const reason = fault.replace(/(?:, (?:\.\.\.)?".*| (?:in JSON )?at position.*)/s, '');
  return fail(offsetOfFault(text, fault), `this is not valid JSON: ${reason}`);
}

/** JSON is YAML too, and that parser keeps positions. It runs only if a place is asked for. */
export function placesIn(file: TextFile): (keys: Keys) => Place {
  let document: import('yaml').Document | undefined;
  return (keys) => {
    document ??= yaml().parseDocument(file.text, { schema: 'failsafe', uniqueKeys: false });
    for (let depth = keys.length; depth > 0; depth--) {
      const node = document.getIn(keys.slice(0, depth), true);
      if (yaml().isNode(node) && node.range) return file.place({ offset: node.range[0] });
    }
    return file.place({ offset: 0 });
  };
}
