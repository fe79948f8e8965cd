import { allGenerators } from '../parsers.mjs';

export const title = 'SQL';
export const parsers = allGenerators('sql');

const TYPES = ['BIGINT', 'BOOLEAN', 'CHAR', 'DATE', 'DECIMAL', 'FLOAT', 'INTEGER', 'TEXT', 'TIMESTAMP', 'VARCHAR'];
const CONSTRAINTS = ['', '', ' PRIMARY KEY', ' NOT NULL', ' UNIQUE', ' DEFAULT NULL'];

export function piece(random) {
  const choose = (...makers) => random.pick(makers)();
  const sometimes = (text) => (random.below(3) ? '' : `\n  ${text}`);
  // The underscore keeps a name from being a keyword.
  const name = () => `${random.word()}_${random.below(10)}`;
  const column = () => choose(name, () => `${random.pick('abc')}.${name()}`);
  const constant = () =>
    choose(
      () => random.below(1000),
      () => `'${random.word()}'`,
      () => random.pick(['TRUE', 'FALSE', 'NULL']),
    );
  const value = () => choose(column, column, constant, () => `${column()} ${random.pick('+-*')} ${random.below(100)}`);
  const test = () => `${column()} ${random.pick(['=', '=', '<', '>=', '<>', 'LIKE', 'IS'])} ${value()}`;
  const condition = () =>
    choose(
      test,
      () => `${test()} AND ${test()}`,
      () => `NOT (${test()} OR ${test()})`,
    );
  const output = () => choose(column, value, () => `CASE WHEN ${test()} THEN ${value()} ELSE ${constant()} END`);
  const list = (item) => random.several(4, item).join(', ');
  const select = () =>
    `SELECT ${random.pick(['', '', 'DISTINCT ', 'ALL '])}${list(output)} FROM ${name()} AS a` +
    sometimes(`${random.pick(['INNER', 'LEFT', 'RIGHT', 'FULL'])} JOIN ${name()} AS b ON ${test()}`) +
    sometimes(`WHERE ${condition()}`) +
    sometimes(`GROUP BY ${list(column)} HAVING ${test()}`) +
    sometimes(`ORDER BY ${column()} ${random.pick(['ASC', 'DESC'])}`) +
    sometimes(`LIMIT ${random.below(100)} OFFSET ${random.below(1000)}`);
  const statement = choose(
    ...[select, select, select],
    () => `INSERT INTO ${name()} VALUES (${list(constant)})`,
    () => `update ${name()} set ${list(() => `${name()} = ${value()}`)} where ${condition()}`,
    () => `delete from ${name()} where ${condition()}`,
    () => `CREATE TABLE ${name()} (${list(() => `${name()} ${random.pick(TYPES)}${random.pick(CONSTRAINTS)}`)})`,
    () => `DROP TABLE IF EXISTS ${name()}`,
  );
  return `${statement};`;
}

export const join = (pieces) => `${pieces.join('\n')}\n`;
export const short = piece;
