/** The Mermaid that readers get, run without a browser to learn whether a diagram parses. It is loaded at first use. */
import fs from 'node:fs';
import path from 'node:path';
import { type Context, createContext, runInContext } from 'node:vm';
import { codeOf } from './diagnostics/diagnostic.ts';
import { dependencyFolder } from './installation.ts';

export interface MermaidFault {
  isUnknownKind: boolean;
  message: string;
}

interface Thrown {
  name?: string;
  message?: string;
  /** Mermaid has two families of parsers, and the errors of each have one of these. */
  hash?: unknown;
  result?: unknown;
}

/** Without a document, DOMPurify is a bare function. Labels pass through it, but nothing is drawn here. */
const PURIFIER = 'Object.assign(Function.prototype, { addHook() {}, sanitize: (text) => text });';
const PARSE = 'thrown = undefined; mermaid.parse(source).catch((cause) => { thrown = cause; });';
/** Milliseconds for one diagram. */
const PATIENCE = 5000;

let context: Context | undefined;

function load(): Context {
  const globals = { structuredClone, TextEncoder, TextDecoder, URL };
  // With a queue of its own, the context's promises are settled when a script returns.
  const made = createContext(globals, { microtaskMode: 'afterEvaluate' });
  const script = fs.readFileSync(path.join(dependencyFolder('@mermaid-js/tiny'), 'dist/mermaid.tiny.js'), 'utf8');
  runInContext(script, made);
  runInContext(PURIFIER, made);
  return made;
}

/** Only a parser's own complaint counts: any other failure may be for want of a browser. */
export function mermaidFault(source: string): MermaidFault | undefined {
  context ??= load();
  context.source = source;
  try {
    runInContext(PARSE, context, { timeout: PATIENCE });
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw cause;
    context = undefined;
    return undefined;
  }
  const { name, message = '', hash, result }: Thrown = context.thrown ?? {};
  const isUnknownKind = name === 'UnknownDiagramError';
  return isUnknownKind || hash || result || name === 'YAMLException' ? { isUnknownKind, message } : undefined;
}
