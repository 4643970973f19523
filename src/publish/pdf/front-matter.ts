/** The pages of a PDF that no author wrote, and the words in its margins. */

import { type Html, type HtmlValue, html } from '../../shared/html.ts';
import { type Entry, flattened } from './contents.ts';

export const CONTENTS_ID = 'rp:contents';
/** With more chapters than this, their sections would make the contents too long to look over. */
const FEW_CHAPTERS = 30;

interface Titled {
  title: string;
  description?: string;
}

export const titlePage = ({ title, description }: Titled, more: { id?: string; logo?: string; url?: string }): Html =>
  html`<header class="pdf-title"${more.id && html` id="${more.id}"`}>${more.logo && html`<img src="${more.logo}" alt="">`}<h1>${title}</h1>${description && html`<p class="lede">${description}</p>`}${more.url && html`<p class="pdf-url"><a href="${more.url}">${more.url}</a></p>`}</header>`;

/** `listed` are the ids whose page numbers it has places for, in order. */
export function contentsPage(title: string, entries: Entry[]): { markup: Html; listed: string[] } {
  const hasRoom = flattened(entries).filter(({ page }) => page).length <= FEW_CHAPTERS;
  const listed: string[] = [];
  const list = (all: Entry[], parent?: Entry): HtmlValue => {
    const shown = all.filter(({ kind }) => kind !== 'section' || (hasRoom && parent?.kind !== 'section'));
    const widest = shown.reduce((most, { number = '' }) => Math.max(most, number.length), 0);
    const items = shown.map((entry) => {
      const { kind, id, number } = entry;
      const words = html`${widest > 0 && kind === 'chapter' && html`<span class="pdf-number">${number} </span>`}<span>${entry.title}</span>`;
      if (id) listed.push(id);
      const line = id
        ? html`<a href="#${encodeURIComponent(id).replaceAll('%3A', ':')}">${words}<span class="pdf-folio"></span></a>`
        : html`<p>${words}</p>`;
      return html`<li class="pdf-${kind}">${line}${list(entry.children, entry)}</li>`;
    });
    return items.length > 0 && html`<ol style="--digits:${widest}">${items}</ol>`;
  };
  return {
    markup: html`<nav class="pdf-contents" id="${CONTENTS_ID}"><h1>${title}</h1>${list(entries)}</nav>`,
    listed,
  };
}

const cssString = (text: string): string =>
  `"${text.replace(/[^\p{L}\p{N} ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;

/** Chromium has no `string-set`, so each chapter is a kind of page with a head of its own. */
export const runningHead = (pageName: string, book: string, chapter: string): string =>
  `@page ${pageName}{@top-left{content:${cssString(book)}}@top-right{content:${cssString(chapter)}}}`;
