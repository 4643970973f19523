import { expect, test } from 'vitest';
import { filtersOf } from '../../src/publish/pages/rfc-filters.ts';
import { labelKey } from '../../src/shared/search-format.ts';
import { STRINGS } from '../../src/shared/strings.ts';

test('only fields that divide a collection are filters', () => {
  const rfcs = Array.from({ length: 8 }, (_, n) => ({
    series: { prefix: 'KE' },
    facets: { Type: [n % 2 ? 'Core' : 'Meta'], Team: ['One'], Ticket: [`T${n}`] },
  }));
  expect(filtersOf(rfcs as never, STRINGS)).toMatchObject([{ name: 'type', options: ['Core', 'Meta'] }]);
});

test('a label is the same however it is typed', () => {
  for (const typed of ['SE-0296', 'se296', 'SE 296', 'se-296']) expect(labelKey(typed)).toBe('se296');
  expect(labelKey('ST-0100')).toBe('st100');
});
