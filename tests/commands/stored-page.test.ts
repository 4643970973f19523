import { expect, test } from 'vitest';
import { STORED_PAGE } from '../../src/catalog/stored-page.ts';
import { emptyPage } from '../../src/markdown/compiled.ts';

test('a stored page comes back whole, in whatever order it is read', () => {
  const texts = ['日本語 🦀', '', 'half \ud83e "quoted"\nline', 'last'];
  const page = {
    ...emptyPage(),
    body: ['<p>é', 0, '</p>'],
    passages: texts.map((text, heading) => ({ text, heading, opens: false, codes: ['→'] })),
  };
  const stored = STORED_PAGE.decode(STORED_PAGE.encode(page));
  expect(stored.passages[2].text).toBe(texts[2]);
  expect(stored).toEqual(page);
});
