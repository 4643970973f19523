import fs from 'node:fs';
import { getDocumentProxy } from 'unpdf';

/** What a reader's program finds in a PDF. Pages count from 1, and text beyond the paper's edge is left out. */
export async function readPdf(source) {
  const pdf = await getDocumentProxy(new Uint8Array(typeof source === 'string' ? fs.readFileSync(source) : source));
  const pageOf = async (place) => (await pdf.getPageIndex(place[0])) + 1;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const [, , width, height] = page.view;
    const items = (await page.getTextContent()).items
      .map(({ str, transform, width }) => ({ text: str, right: transform[4] + width, y: transform[5] }))
      .filter(({ text, right }) => text.trim() && right <= width + 1);
    const within = (least, most) => items.filter(({ y }) => y >= least && y < most).map(({ text }) => text);
    const links = (await page.getAnnotations()).map(({ unsafeUrl, dest }) => unsafeUrl ?? `#${dest}`);
    pages.push({ width, items, links, head: within(height - 60, height), foot: within(0, 50).join('') });
    // Without spaces, since a line may break anywhere.
    pages.at(-1).text = items.map(({ text }) => text.replace(/\s/g, '')).join('');
    pages.at(-1).body = within(50, height - 60).join(' ');
  }
  const found = await pdf.getDestinations();
  const destinations = {};
  for (const [name, place] of found instanceof Map ? found : Object.entries(found))
    destinations[name] = await pageOf(place);
  const marks = async (items, depth) => {
    const lines = [];
    for (const { title, dest, items: below } of items)
      lines.push([`${'  '.repeat(depth)}${title}`, await pageOf(dest)], ...(await marks(below, depth + 1)));
    return lines;
  };
  return {
    pages,
    destinations,
    bookmarks: await marks((await pdf.getOutline()) ?? [], 0),
    text: pages.map(({ text }) => text).join(''),
    links: pages.flatMap(({ links }) => links),
    title: (await pdf.getMetadata()).info.Title,
    isTagged: (await (await pdf.getPage(1)).getStructTree())?.children.length > 0,
  };
}

const row = (count, cell) => `| ${Array.from({ length: count }, (_, index) => cell(index + 1)).join(' | ')} |\n`;

/** Its cells are `${word}1`, `${word}2` and so on. */
export const wideTable = (columns, word) =>
  row(columns, (index) => `Heading${index}`) + row(columns, () => '-') + row(columns, (index) => `\`${word}${index}\``);

/** All that a screen folds or scrolls. */
export const AWKWARD = `<details name="one"><summary>More</summary>

r[folded.rule]
A folded rule is still a rule.

</details>

<details name="one"><summary>Yet more</summary>A second fold.</details>

> [!TIP]- Answer
> Seven owls.

${wideTable(9, 'unbreakable_cell_')}
\`\`\`text
${'x'.repeat(300)}END_OF_LINE
\`\`\`
`;

export const UNFOLDED = ['Afoldedruleisstillarule.', 'Asecondfold.', 'Sevenowls.', 'unbreakable_cell_9', 'END_OF_LINE'];
