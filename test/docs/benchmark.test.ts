// The benchmark writes the tables of docs/performance.md. These tests measure nothing.
import { expect, test } from 'vitest';
import { growthTable, languageTable, lossTable, withTable } from '../../bench/tables.mjs';
import { filesUnder, read } from './pages';

const result = {
  title: 'A language',
  rows: [
    { name: 'zubr', large: 10, size: 4000 },
    { name: 'zubr, another way', large: 5, size: 4000 },
    { name: 'slower', large: 250, size: 3900 },
    { name: 'faster', large: 8 },
  ],
};

test("a language's table gives each time over zubr's", () => {
  expect(languageTable(result)).toEqual({
    title: 'A language',
    headings: ['', '1 MB', 'Size'],
    rows: [
      ['zubr', '10.0 ms', '4.00 kB'],
      ['zubr, another way', '5.00 ms (0.50×)', '4.00 kB'],
      ['slower', '250 ms (25×)', '3.90 kB'],
      ['faster', '8.00 ms (0.80×)', ''],
    ],
  });
});

test('the losses name the peers that are clearly ahead', () => {
  expect(lossTable([result]).rows).toEqual([['A language', 'faster 0.80×', '', '', '', '', '']]);
});

test('writing a table replaces the one under its heading, and nothing else', () => {
  const page = (table) => `### A b\n\n| 1 |\n\n### A\n\nBefore.\n\n${table}\nAfter.\n`;
  const table = { title: 'A', headings: ['x'], rows: [['$&']] };
  expect(withTable(page('| 2 |\n| 3 |\n'), table)).toBe(page('| x |\n| --- |\n| $& |\n'));
  expect(() => withTable(page(''), table)).toThrow('no table under "A"');
});

test('the page has a place for each table, and names each language', async () => {
  const page = read('docs/performance.md');
  const tables = [growthTable([]), lossTable([])];
  for (const path of filesUnder('bench/languages', '.mjs')) {
    const name = /languages.([\w-]+)\.mjs$/.exec(path)?.[1];
    if (!name) continue;
    expect(page).toContain(`\`${name}\``);
    tables.push({ title: (await import(`../../bench/languages/${name}.mjs`)).title, headings: [], rows: [] });
  }
  for (const table of tables) expect(withTable(page, { ...table, rows: [['new']] })).toContain('| new |');
});
