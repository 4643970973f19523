/** What the places share. */
import { FOREIGN } from './strings.ts';

export function set(table, keys, value) {
  const [key, ...rest] = keys;
  if (rest.length === 0) table[key] = value;
  else {
    table[key] ??= {};
    set(table[key], rest, value);
  }
}

export const chapter = (site, mark, text) => {
  site.files[`book/src/p${number(mark)}.md`] = text;
  site.summary.push(`- [Page](p${number(mark)}.md)`);
};
/** Stands for the mark where only the value itself should carry that into the site. */
export const number = (mark) => 1000 + Number(/\d+/.exec(mark)[0]);
export const rfc = (site, mark, text) => Object.assign(site.files, { [`rfcs/${number(mark)}-idea.md`]: text });
export const json = JSON.stringify;

export const inBook = (target) => ({ target, from: 'book/src' });
export const once = { only: 'text' };

export function loads(mark) {
  const url = `https://${FOREIGN}/${mark}`;
  return `<p>${mark}</p><style>@import "${url}";</style><link rel="stylesheet" href="${url}"/><base href="${url}"/>
<p style="background:u\\72l(${url})">x</p><p style="background:image-set('${url}' 1x)">x</p><iframe src="${url}"></iframe>
<video src="${url}" autoplay="" preload="auto"></video><audio src="${url}"></audio><object data="${url}"></object><script src="${url}"></script>
<svg><use href="${url}#a"/><rect fill="url(${url}#a)"/></svg><a href="javascript:pwn(8)" onclick="pwn(9)">x</a>`;
}
