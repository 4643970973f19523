/** A list of plugins as one unified processor, which knows the plugin that is to blame for a failure. */
import { type Pluggable, type Processor, unified } from 'unified';
import type { VFile } from 'vfile';
import {
  error,
  type Finding,
  messageOf,
  type Place,
  Refusal,
  type Report,
  type Span,
} from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';

export interface Entry {
  /** How a message speaks of it. */
  name: string;
  /** Where it was asked for. */
  place: Place;
  pluggable: Pluggable;
}

interface Node {
  type: string;
}

type Message = VFile['messages'][number];

function spanIn(source: TextFile, cause: unknown): Span {
  const { line, column } = (cause ?? {}) as Partial<Message>;
  const start = typeof line === 'number' ? source.lineStarts[line - 1] : undefined;
  return { offset: start === undefined ? 0 : Math.min(start + (column ?? 1) - 1, source.text.length) };
}

function findingOf(message: Message, name: string, source: TextFile): Finding {
  const { fatal, reason, note, ruleId } = message;
  return {
    severity: fatal ? 'error' : fatal === false ? 'warning' : 'notice',
    code: 'plugin-message',
    message: `${reason} (${name}${ruleId ? `, \`${ruleId}\`` : ''})`,
    hint: note ?? undefined,
    ...spanIn(source, message),
  };
}

export class Chain {
  readonly processor: Processor;
  /** For each file, the plugins that have started, with the number of messages before each. */
  readonly #turns = new WeakMap<VFile, { name: string; messages: number }[]>();
  #attaching: Entry | undefined;

  private constructor(first: Pluggable[]) {
    this.processor = unified().use(first);
  }

  /** Nothing if a plugin cannot be attached, which is reported. */
  static of(entries: Entry[], report: Report, first: Pluggable[] = []): Chain | undefined {
    const chain = new Chain(first);
    try {
      for (const entry of entries) chain.#add(entry);
      chain.processor.freeze();
      return chain;
    } catch (cause) {
      if (!chain.#attaching) throw cause;
      const { name, place } = chain.#attaching;
      report(error('plugin-failed', place, `${name} could not be set up: ${messageOf(cause)}`));
      return undefined;
    }
  }

  #add(entry: Entry): void {
    this.#attaching = entry;
    const announce = () => {
      this.#attaching = entry;
      return (_: Node, file: VFile): void => {
        this.#turns.get(file)?.push({ name: entry.name, messages: file.messages.length });
      };
    };
    this.processor.use([announce, entry.pluggable]);
  }

  /** Throws a `Refusal` if a plugin throws. */
  async run<Tree extends Node>(
    tree: Tree,
    file: VFile,
    source: TextFile,
    report: (finding: Finding) => void,
  ): Promise<Tree> {
    const turns = [{ name: 'the parser', messages: 0 }];
    this.#turns.set(file, turns);
    try {
      const result = await this.processor.run(tree, file);
      if (result.type !== 'root') throw new Error('it did not return a whole tree');
      file.messages.splice(0).forEach((message, index) => {
        report(findingOf(message, turns.findLast(({ messages }) => messages <= index)?.name ?? '', source));
      });
      return result as Tree;
    } catch (cause) {
      throw failure(turns.at(-1)?.name ?? '', cause, source);
    }
  }
}

export function failure(name: string, cause: unknown, source: TextFile): Refusal {
  return new Refusal(error('plugin-failed', spanIn(source, cause), `${name} failed on this page: ${messageOf(cause)}`));
}
