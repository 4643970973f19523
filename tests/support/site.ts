import fs from 'node:fs';
import path from 'node:path';
import { fromParse5 } from 'hast-util-from-parse5';
import { parse } from 'parse5';
import { build, check } from '../../src/index.ts';
import { eachElement, textIn } from '../../src/shared/tree.ts';
import { folder } from './folders.ts';

const brief = ({ severity, code, file, line }) => `${severity} ${code} ${path.basename(file)}:${line}`;

/** The diagnostics of `check`, each as "severity code file:line". */
export async function faults(source, options = {}) {
  return (await check({ sources: [source].flat(), ...options })).diagnostics.map(brief);
}

/** A built site, read as a browser without scripts would. */
export function siteAt(out) {
  const read = (name) => fs.readFileSync(path.join(out, name), 'utf8');
  const has = (name) => fs.existsSync(path.join(out, name));
  const elements = (name, test = () => true) => {
    const found = [];
    eachElement(fromParse5(parse(read(name))), (node) => void (test(node) && found.push(node)));
    return found;
  };
  const resolve = (from, href) =>
    decodeURIComponent(new URL(href, `http://site/${from}`).href.replace('http://site/', ''));
  const main = (name) => elements(name, ({ tagName }) => tagName === 'main')[0];
  const site = {
    out,
    read,
    has,
    elements,
    json: (name) => JSON.parse(read(name)),
    text: (name) => textIn(main(name)).replace(/\s+/g, ' '),
    ids: (name) => elements(name).flatMap(({ properties }) => properties.id ?? []),
    links(name) {
      const links = [];
      eachElement(
        main(name),
        ({ tagName, properties }) =>
          void (tagName === 'a' && properties.href && links.push(resolve(name, properties.href))),
      );
      return links;
    },
    /** Where a reader ends up, following refreshes and signposts; nothing if that is nowhere. */
    follow(target) {
      const [file, fragment] = target.replace(/\/(?=#|$)/, '/index.html').split('#');
      if (!has(file)) return undefined;
      const holder = fragment && elements(file, ({ properties }) => properties.id === fragment)[0];
      if (holder?.properties?.dataFrom)
        return site.follow(resolve(file, holder.children.findLast(({ tagName }) => tagName === 'a').properties.href));
      const refresh = /http-equiv="refresh" content="0; url=([^"]*)"/.exec(read(file));
      if (refresh) return site.follow(resolve(file, refresh[1]));
      return !fragment ? file : holder ? `${file}#${fragment}` : undefined;
    },
  };
  return site;
}

export async function built(source, options = {}) {
  const result = await build({ sources: [source].flat(), out: path.join(folder(), 'site'), ...options });
  return {
    ...siteAt(result.out),
    ok: result.ok,
    diagnostics: result.diagnostics,
    faults: result.diagnostics.map(brief),
  };
}
