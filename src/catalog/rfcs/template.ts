import path from 'node:path';
import type { Nodes } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { readFrontMatter } from '../../sources/front-matter.ts';
import type { Source } from '../../sources/model.ts';
import { isRfcTemplate } from '../../sources/rfc-folder.ts';
import { Refusal, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import { listFiles } from '../../system/disk/list.ts';
import { isFolder } from '../../system/disk/paths.ts';
import { readText } from '../../system/disk/read.ts';
import { parseMarkdown } from '../../system/markdown-parser.ts';
import type { RfcCollection } from '../model.ts';

export const DEFAULT_TEMPLATE = `---
title: (fill me in)
date: YYYY-MM-DD
status: draft
---

## Summary

Say in one paragraph what would change.

## Motivation

Describe the problem, and who has it.

## Design

Give the change in enough detail that someone else could write its rules.

## Drawbacks

Name what it costs, and what could go wrong.

## Alternatives

List the other ways that you weighed, doing nothing among them.

## Open questions

List what must be settled before this is accepted.
`;

/** Such as `eip-template.md` or `templates/0000-kettle-template.md`. Of several, the shortest name is the general one. */
const TEMPLATE = /(?:^|\/)(?:[0nx]{3,}-[\w-]*?|[a-z]{2,8}-)?template(?:\/index)?\.html$/i;

export function readTemplate(
  source: Pick<Source, 'folder' | 'contentFolder' | 'boundary'> & Partial<Pick<Source, 'documents'>>,
  report: Report,
): TextFile | undefined {
  const { folder, contentFolder, boundary } = source;
  const files = [folder, contentFolder]
    .filter(isFolder)
    .flatMap((each) => [...listFiles(each, report, { boundary, recursive: false }).values()]);
  const others = source.documents?.filter(({ address, proposal }) => !proposal && TEMPLATE.test(address)) ?? [];
  const file =
    files.find((each) => isRfcTemplate(path.basename(each))) ??
    others.sort((a, b) => a.address.length - b.address.length)[0]?.file;
  return file === undefined ? undefined : readText(file, report);
}

const comparable = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

function blocksOf(template: TextFile | undefined, report: Report): Nodes[] {
  try {
    return parseMarkdown(
      template
        ? template.text.slice(readFrontMatter(template, report).end)
        : DEFAULT_TEMPLATE.replace(/^---.*?---/s, ''),
      {},
    ).children;
  } catch (cause) {
    if (!(cause instanceof Refusal) || !template) throw cause;
    report({ ...cause.finding, ...template.place(cause.finding) });
    return [];
  }
}

/** Reports the template's sections that an RFC lacks, and the template's own words that it still has. */
export function checkAgainstTemplate({ source, rfcs }: RfcCollection, report: Report): void {
  const blocks = blocksOf(readTemplate(source, report), report);
  const headings = blocks.filter((block) => block.type === 'heading');
  const depths = headings.map(({ depth }) => depth);
  // A heading that is alone on the top level is the title.
  const level = depths.toSorted().find((depth) => depths.indexOf(depth) !== depths.lastIndexOf(depth)) ?? depths[0];
  const sections = headings.filter(({ depth }) => depth === level).map((heading) => textOf(heading));
  const guidance = blocks
    .filter(({ type }) => type === 'paragraph')
    .map((block) => textOf(block))
    .filter(({ length }) => length > 20);

  for (const { page, statements } of rfcs) {
    const { map, text } = page.document;
    const present = new Set(page.compiled.headings.map((heading) => comparable(heading.text)));
    for (const section of sections.filter((each) => !present.has(comparable(each)))) {
      report(
        warning('missing-section', map.place({ offset: 0 }), `this RFC lacks the template's section "${section}"`),
      );
    }
    for (const { key, place } of statements.filter(({ placeholder }) => placeholder)) {
      report(warning('leftover-placeholder', place(), `\`${key}\` is not filled in`));
    }
    const lines = new Set(page.compiled.passages.flatMap((passage) => passage.text.split('\n').map(comparable)));
    for (const paragraph of guidance.filter((each) => lines.has(comparable(each)))) {
      const offset = Math.max(0, text.indexOf(paragraph.slice(0, 20)));
      report(
        warning(
          'leftover-placeholder',
          map.place({ offset, length: paragraph.length }),
          "this is the template's own text",
        ),
      );
    }
  }
}
