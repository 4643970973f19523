/**
 * The three main uses, for browsers that Playwright does not drive. A driver has `goto(url)`, `run(function, argument)`,
 * `click(selector)`, `type(text)` and `press(key)`.
 */
import { expect } from '@playwright/test';
import { marksOf, quill } from './helpers.ts';

/** A page that is being left answers with an error, so that is asked again too. */
const eventually = (driver, read, argument) =>
  expect.poll(() => driver.run(read, argument).catch(String), { timeout: 90_000 });

/** Once the page has loaded, its scripts listen. */
const expectAt = (driver, path) =>
  eventually(driver, () => document.readyState === 'complete' && location.href).toBe(quill(path));

const expectText = (driver, selector, text) =>
  eventually(driver, (each) => document.querySelector(each)?.textContent ?? '', selector).toContain(text);

async function expectMarked(driver, id, marks) {
  const isInView = (each) => {
    const { top } = document.getElementById(each).getBoundingClientRect();
    return top >= document.querySelector('.masthead').offsetHeight && top < innerHeight - 20;
  };
  await eventually(driver, isInView, id).toBe(true);
  await eventually(driver, new Function('id', `return (${marksOf})(document.getElementById(id))`), id).toEqual(marks);
}

async function search(driver, query, path) {
  await driver.goto(quill('spec/tokens.html'));
  await driver.type('/');
  await eventually(driver, () => document.activeElement.getAttribute('role')).toBe('combobox');
  await driver.type(query);
  const firstHit = () => document.querySelector('[data-results][aria-busy=false] a[data-result]')?.href;
  await eventually(driver, firstHit).toBe(quill(path));
  await driver.press('Enter');
  await expectAt(driver, path);
}

export const MAIN_USES = {
  async browse(driver) {
    await driver.goto(quill('spec/values.html'));
    await driver.click('nav.contents a[href$="flow.html"]');
    await expectAt(driver, 'spec/flow.html');
    await expectText(driver, 'h1', 'Control flow');
    await eventually(driver, () => document.documentElement.scrollWidth <= innerWidth).toBe(true);
    await driver.click('.page-footer [rel=next]');
    await expectAt(driver, 'spec/values.html');
    await driver.press('ArrowRight');
    await expectAt(driver, 'spec/pictures.html');
    await eventually(driver, () => Boolean(document.querySelector('.diagram > div')?.shadowRoot.firstChild)).toBe(true);
    await driver.click('[popovertarget="rp:display"]');
    await driver.click('[name=theme][value=dark]');
    await driver.goto(quill('spec/values.html'));
    await eventually(driver, () => getComputedStyle(document.body).backgroundColor).toBe('rgb(25, 24, 23)');
    await driver.type('?');
    await expectText(driver, 'dialog[open]', 'Next page');
  },

  async 'link to a rule'(driver) {
    await driver.goto(quill('r/flow.filler.n9/'));
    await expectAt(driver, 'spec/flow.html#r-flow.filler.n9');
    await expectMarked(driver, 'r-flow.filler.n9', ['wash']);
    await driver.click('.rule-label[href="#r-flow.filler.n10"]');
    await expectAt(driver, 'spec/flow.html#r-flow.filler.n10');
    await expectMarked(driver, 'r-flow.filler.n10', ['wash']);
    await expectMarked(driver, 'r-flow.filler.n11', []);
    await driver.goto(quill('spec/values.html#r-values.truthy'));
    await expectMarked(driver, 'r-values.truth', ['wash']);
    await driver.goto(quill('spec/flow.html#r-flow.unless'));
    await expectMarked(driver, 'r-flow.unless', ['bar', 'heading']);
  },

  async search(driver) {
    await search(driver, '<+>', 'spec/values.html#r-values.syntax');
    await search(driver, 'values.phrase', 'spec/values.html#r-values.phrase');
    await search(driver, 'frozen', 'spec/values.html#r-values.sealed');
    await expectText(driver, 'main mark', 'frozen');
    await driver.goto(quill('search.html?q=wasps'));
    await expectText(driver, 'a[data-result][href$="0007-green-apples.html#drawbacks"]', 'Wasps gather');
  },
};
