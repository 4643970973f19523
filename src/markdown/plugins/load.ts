/** Finds a source's plugins. A site without any loads nothing of unified. */
import type { Pluggable, PluggableList } from 'unified';
import type { NamedPlugin, Site, Source } from '../../sources/model.ts';
import { error, messageOf, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { importFrom } from '../../system/modules.ts';
import { TRUST_HINT } from '../html/html-schema.ts';
import type { Entry } from './chain.ts';
import type { PageCompiler } from './compile-with-plugins.ts';

export interface PluginOptions {
  /** They get each page's Markdown tree, after those that `rulepress.toml` names. */
  remarkPlugins?: PluggableList;
  /** They get each page's HTML tree, after those that `rulepress.toml` names. */
  rehypePlugins?: PluggableList;
}

async function load(plugin: NamedPlugin, trusted: boolean, report: Report): Promise<Entry | undefined> {
  const { module, options, folder, place } = plugin;
  const name = `the plugin \`${module}\``;
  if (!trusted) return void report(error('untrusted-plugin', place, `${name} is code, so it is refused`, TRUST_HINT));
  try {
    const exported = await importFrom(folder, module);
    if (!exported) {
      const hint = 'install the package where this file can import it; a file of your own starts with `./`';
      return void report(error('missing-plugin', place, `${name} cannot be found`, hint));
    }
    if (!exported.default) throw new Error('it has no default export');
    const pluggable = (
      options.length > 0 ? [exported.default, ...structuredClone(options)] : exported.default
    ) as Pluggable;
    return { name, place, pluggable };
  } catch (cause) {
    return void report(error('plugin-failed', place, `${name} could not be loaded: ${messageOf(cause)}`));
  }
}

async function compilerFor(
  site: Site,
  named: NamedPlugin[],
  given: PluginOptions,
  report: Report,
): Promise<PageCompiler | undefined> {
  const entries = { remark: [] as Entry[], rehype: [] as Entry[] };
  for (const plugin of named) {
    const entry = await load(plugin, site.trusted, report);
    if (entry) entries[plugin.kind].push(entry);
  }
  for (const kind of ['remark', 'rehype'] as const) {
    given[`${kind}Plugins`]?.forEach((pluggable, index) => {
      entries[kind].push({ name: `\`${kind}Plugins[${index}]\``, place: startOf(site.folder), pluggable });
    });
  }
  if (entries.remark.length + entries.rehype.length === 0) return undefined;
  return (await import('./compile-with-plugins.ts')).compilerWith(entries.remark, entries.rehype, report);
}

/** The compiler of each source that has plugins. Sources with the same settings share one. */
export async function loadPlugins(
  site: Site,
  given: PluginOptions,
  report: Report,
): Promise<Map<Source, PageCompiler>> {
  const compilers = new Map<Source, PageCompiler>();
  for (const sources of Map.groupBy(site.sources, ({ plugins }) => plugins[0]?.folder).values()) {
    const compiler = await compilerFor(site, sources[0]?.plugins ?? [], given, report);
    if (compiler) for (const source of sources) compilers.set(source, compiler);
  }
  return compilers;
}
