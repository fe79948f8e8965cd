// The figures as the Markdown tables of docs/performance.md. A table is its `title`, `headings` and `rows` of text.

/** `scale` converts from milliseconds or bytes. In every column, less is better. */
const COLUMNS = [
  { key: 'large', heading: '1 MB', unit: 'ms', scale: 1, showsRatio: true },
  { key: 'short', heading: 'Short input', unit: 'µs', scale: 1000, showsRatio: true },
  { key: 'memory', heading: 'Peak memory', unit: 'MB', scale: 1e-6 },
  { key: 'first', heading: 'Load and first parse', unit: 'ms', scale: 1 },
  { key: 'size', heading: 'Size', unit: 'kB', scale: 1e-3 },
  { key: 'generation', heading: 'Generation', unit: 'ms', scale: 1 },
];

/** A peer counts as ahead if its figure is below this share of zubr's. Smaller differences are noise. */
const AHEAD = 0.95;

const rounded = (value, digits) =>
  value >= 10 ** (digits - 1) ? Math.round(value).toLocaleString('en-US') : value.toPrecision(digits);

/** The first row is zubr's, and each other time has its ratio to that one. */
export function languageTable({ title, rows }) {
  const [zubr] = rows;
  const columns = COLUMNS.filter(({ key }) => zubr[key] !== undefined);
  const cell = (row, { key, unit, scale, showsRatio }) => {
    if (row[key] === undefined) return '';
    const figure = `${rounded(row[key] * scale, 3)} ${unit}`;
    return showsRatio && row !== zubr ? `${figure} (${rounded(row[key] / zubr[key], 2)}×)` : figure;
  };
  return {
    title,
    headings: ['', ...columns.map(({ heading }) => heading)],
    rows: rows.map((row) => [row.name, ...columns.map((column) => cell(row, column))]),
  };
}

export function growthTable(results) {
  return {
    title: 'Ten times the input',
    headings: ['Language', 'Time', 'Memory'],
    rows: results.map(({ title, growth }) => [title, `${growth.time.toFixed(1)}×`, `${growth.memory.toFixed(1)}×`]),
  };
}

/** For each language and column, the peers that are ahead of zubr. */
export function lossTable(results) {
  const ahead = ([zubr, ...others], key) =>
    others
      .filter((row) => !row.name.startsWith('zubr') && row[key] < AHEAD * zubr[key])
      .sort((a, b) => a[key] - b[key])
      .map((row) => `${row.name} ${(row[key] / zubr[key]).toFixed(2)}×`)
      .join(', ');
  return {
    title: 'Where zubr loses',
    headings: ['Language', ...COLUMNS.map(({ heading }) => heading)],
    rows: results.map(({ title, rows }) => [title, ...COLUMNS.map(({ key }) => ahead(rows, key))]),
  };
}

export function markdownOf({ headings, rows }) {
  const alignments = headings.map((_, column) => (column === 0 ? '---' : '---:'));
  return [headings, alignments, ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

/** A page in which the table under the heading with this table's title is replaced. */
export function withTable(page, table) {
  const sections = page.split(/^(?=#+ )/m);
  const index = sections.findIndex((section) => section.replace(/^#+ /, '').startsWith(`${table.title}\n`));
  const oldTable = /(?:^\|.*\n)+/m;
  if (index < 0 || !oldTable.test(sections[index])) throw new Error(`The page has no table under "${table.title}".`);
  return sections
    .with(
      index,
      sections[index].replace(oldTable, () => markdownOf(table)),
    )
    .join('');
}
