import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../../test/support/parsers';
import { suggest } from './suggest.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('sql-completion.jison');
const schema = JSON.parse(read('schema.json'));
const { parser } = load(grammar);

function offered(marked, kind?) {
  const { options } = suggest(parser, schema, marked.replace('|', ''), marked.indexOf('|'));
  return options.filter((option) => !kind || option.kind === kind).map(({ label }) => label);
}

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test('the sample parses', () => {
  const [select, insert, update] = parser.parse(read('sample.txt'));
  expect(select).toMatchObject({ tables: [{ alias: 'c' }, { name: 'orders', join: 'left' }], limit: 10 });
  expect(insert.rows).toHaveLength(2);
  expect(update.where.operands[1].value).toBe("O'%");
});

test.each([
  ['SELECT * FROM ord|', ['orders', 'order_items']],
  ['select * from customers c join |', Object.keys(schema)],
  ['UPDATE cu|stomers SET id = 1', ['customers']],
  ['SELECT o.| FROM orders o', schema.orders],
  ['SELECT o.to| FROM orders AS O', ['total']],
  ['SELECT * FROM orders o JOIN customers c ON c.|', schema.customers],
  ['SELECT 1 FROM orders o WHERE EXISTS (SELECT 1 FROM refunds r WHERE r.amount > o.|', schema.orders],
  ['SELECT (SELECT o.| FROM refunds o) FROM orders o', schema.refunds],
  ['SELECT t.| FROM (SELECT id, sum(total) spent, r.* FROM orders, refunds r) t', ['id', 'spent', ...schema.refunds]],
  ['SELECT * FROM customers c, (SELECT c.| FROM orders) t', []],
  ['SELECT * FROM refunds o; SELECT o.| FROM orders o; SELECT * FROM customers o', schema.orders],
  ['INSERT INTO refunds (|', schema.refunds],
  ['UPDATE customers SET city = 1, |', schema.customers],
  ['SELECT count(*) FROM orders GROUP BY pl|', ['placed']],
  ['SELECT , FROM; SELECT id,, c.| FROM customers c WHERE', schema.customers],
  ['|', ['DELETE', 'INSERT', 'SELECT', 'UPDATE']],
  ['SELECT * FROM orders o GROUP |', ['BY']],
  ['SELECT * FROM orders o LEFT |', ['JOIN', 'OUTER']],
  ['SELECT * FROM orders wh|', ['WHERE']],
  ['SELECT * FROM orders WHERE id IS |', ['NOT', 'NULL']],
  ["SELECT * FROM orders WHERE placed = 'ord|", []],
  ['SELECT * FROM -- ord|', []],
  ['SELECT * FROM /* ord|', []],
])('at %j it offers %j', (marked, labels) => {
  expect(offered(marked)).toEqual(labels);
});

test('an expression can start with a column, a qualifier, a function or a keyword', () => {
  const marked = 'SELECT | FROM refunds r';
  expect(offered(marked, 'column')).toEqual(schema.refunds);
  expect(offered(marked, 'qualifier')).toEqual(['r']);
  expect(offered(marked, 'function')).toContain('count');
  expect(offered(marked, 'keyword')).toEqual(['DISTINCT', 'EXISTS', 'NOT', 'NULL']);
});

test('the script prints the options', () => {
  const output = execFileSync(process.execPath, ['main.mjs', 'SELECT * FROM ord|'], {
    cwd: new URL('.', import.meta.url),
  });
  expect(`${output}`).toBe('table      orders\ntable      order_items\n');
});
