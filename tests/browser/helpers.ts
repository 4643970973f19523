import { gzipSync } from 'node:zlib';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';

export const quill = (path = '') => process.env.QUILL + path;

export const VIEWS = [
  { viewport: { width: 1440, height: 900 }, colorScheme: 'light' },
  { viewport: { width: 360, height: 740 }, colorScheme: 'dark' },
];

/** The hits of `search.html`, as paths from the site's root. */
export async function hits(page, query, root = quill()) {
  await page.goto(`${root}search.html?q=${encodeURIComponent(query)}`);
  return shownHits(page, root);
}

export async function shownHits(page, root = quill()) {
  await expect(page.locator('[data-results]')).toHaveAttribute('aria-busy', 'false');
  const urls = await page.locator('a[data-result]').evaluateAll((links) => links.map(({ href }) => href));
  return urls.map((url) => url.slice(root.length));
}

/** The labels that overlap another label, or any text. */
function overlaps() {
  const boxesOf = (node) => {
    const range = document.createRange();
    range.selectNodeContents(node);
    return [...range.getClientRects()].filter(({ width }) => width > 1);
  };
  const labels = [...document.querySelectorAll('.rule-label')].map((label) => ({
    label,
    box: label.getBoundingClientRect(),
  }));
  const texts = [];
  const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { parentElement } = walker.currentNode;
    if (parentElement.checkVisibility() && !parentElement.closest('.margin, pre, .table-box, .code-tools, svg'))
      texts.push(...boxesOf(walker.currentNode));
  }
  const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  return labels
    .filter(
      ({ box }, index) =>
        texts.some((text) => meet(box, text)) || labels.slice(0, index).some((other) => meet(box, other.box)),
    )
    .map(({ label }) => label.textContent);
}

export async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .analyze();
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html }) => `${page.url()} ${id}: ${html.slice(0, 150)}`),
    ),
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth),
    page.url(),
  ).toBe(0);
  expect(await page.evaluate(overlaps), page.url()).toEqual([]);
}

/** What a first visit downloads. */
export async function firstVisit(page, url) {
  const responses = [];
  page.on('response', (response) => responses.push(response));
  await page.goto(url, { waitUntil: 'networkidle' });
  const bodies = await Promise.all(responses.map((response) => response.body()));
  return {
    urls: responses.map((response) => response.url()),
    gzipped: bodies.reduce((sum, body) => sum + gzipSync(body).length, 0),
  };
}

/** Runs in the page: how an element shows that a link led to it. */
export function marksOf(element) {
  const isPainted = ({ backgroundColor, height }) =>
    backgroundColor !== 'rgba(0, 0, 0, 0)' && Number.parseFloat(height) > 0;
  const heading = element.querySelector(':scope > :is(h1, h2, h3, h4, h5, h6)');
  return Object.entries({
    wash: isPainted(getComputedStyle(element, '::before')),
    bar: isPainted(getComputedStyle(element, '::after')),
    heading: heading && isPainted(getComputedStyle(heading)),
  }).flatMap(([name, isShown]) => (isShown ? name : []));
}

export async function expectLandedOn(page, id) {
  const rule = page.locator(`[id="${id}"]`);
  await expect(rule).toBeInViewport();
  const [box, header] = [await rule.boundingBox(), await page.locator('.masthead').boundingBox()];
  expect(box.y).toBeGreaterThanOrEqual(header.height);
  expect(await rule.evaluate(marksOf)).not.toEqual([]);
}
