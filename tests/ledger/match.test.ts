import { expect, test } from 'vitest';
import { hashOfText } from '../../src/catalog/ledger/lock.ts';
import { matchRules } from '../../src/catalog/ledger/match.ts';

const snapshots = (texts) =>
  Object.entries(texts).map(([id, text], index, all) => ({
    id,
    text,
    page: 'a.html',
    hash: hashOfText(text),
    after: all[index - 1]?.[0],
  }));
const taken = (before, after) =>
  Object.fromEntries(
    [...matchRules(snapshots(before), snapshots(after))].flatMap(([id, { to, confidence }]) =>
      confidence === 'possible' ? [] : [[id, `${to} ${confidence}`]],
    ),
  );

const BOILERPLATE = 'The attribute may be used only once on an item.';

test('the same text is certain, and a light edit in the same place is confident', () => {
  const before = { 'a.x': 'Sprockets have nine teeth.', 'a.general': 'Widgets are sorted by their weight.' };
  expect(taken(before, { 'b.y': before['a.x'], 'a.intro': 'Widgets are always sorted by weight.' })).toEqual({
    'a.x': 'b.y certain',
    'a.general': 'a.intro confident',
  });
});

test('position and id alone pair nothing', () => {
  expect(
    taken(
      { 'a.top': 'Top.', 'a.general': 'Widgets are sorted by weight.' },
      { 'a.top': 'Top.', 'a.intro': 'Nothing outlives a gadget.' },
    ),
  ).toEqual({});
});

test('boilerplate is not paired, unless its parent was renamed', () => {
  const before = {
    cold: 'Cold marks rare code.',
    'cold.once': BOILERPLATE,
    hot: 'Hot marks busy loops.',
    'hot.once': BOILERPLATE,
  };
  const kept = { hot: before.hot, 'hot.once': BOILERPLATE };
  expect(taken(before, { warm: 'Something else entirely.', 'warm.once': BOILERPLATE, ...kept })).toEqual({});
  expect(taken(before, { rare: before.cold, 'rare.once': BOILERPLATE, ...kept })).toEqual({
    cold: 'rare certain',
    'cold.once': 'rare.once confident',
  });
});

test('rules made from one pattern are not paired across subjects', () => {
  const pattern = (names) =>
    Object.fromEntries(
      names.map((name) => [
        `${name}.once`,
        `The ${name} attribute may be used only once on an item, and later uses are ignored.`,
      ]),
    );
  expect(taken(pattern(['cold', 'inline', 'used']), pattern(['naked', 'inline', 'used']))).toEqual({});
});

test('a rule that was split in two equal halves has no heir', () => {
  const [first, second] = ['Widgets are sorted by weight.', 'Gadgets expire after midnight.'];
  expect(taken({ 'a.both': `${first} ${second}` }, { 'a.one': first, 'a.two': second })).toEqual({});
});
