import { GraphQLError, parse as reference } from 'graphql';
import { expect, test } from 'vitest';
import { compileExample, damaged, outcome, readExample } from '../../test/support/examples';
import { evaluate } from '../../test/support/parsers';
import { typeErrors } from '../../test/support/typescript';

const { code, diagnostics } = compileExample('graphql', { editor: true });
const { parse, complete } = evaluate(code);
const sample = readExample('graphql', 'sample.txt');

/** A tree with offsets for locations, and without empty lists. graphql-js's document spans all of the text. */
function comparable(node) {
  if (typeof node !== 'object') return node;
  if (Array.isArray(node)) return node.length > 0 ? node.map(comparable) : undefined;
  const { loc, ...members } = node;
  const range = node.kind === 'Document' ? undefined : (loc.range ?? [loc.start, loc.end]);
  return { range, ...Object.fromEntries(Object.entries(members).map(([key, value]) => [key, comparable(value)])) };
}

const ours = (text) => outcome(() => comparable(parse(text)), text);
const theirs = (text) =>
  outcome(
    () => comparable(reference(text)),
    text,
    (error) => error instanceof GraphQLError,
  );

test('the grammar has no warnings, and its code passes tsc', () => {
  expect(diagnostics).toEqual([]);
  expect(typeErrors({ 'graphql.ts': compileExample('graphql', { moduleType: 'ts' }).code })).toEqual([]);
});

test.each([
  sample,
  'type type implements implements & on { on(true: null = on): query } scalar extend { a }',
  'extend schema @a extend scalar A @a extend type A { a: A } extend interface A implements B',
  'extend enum A { B } extend input A { a: A = [] } interface A union B mutation { a } subscription { a }',
  '{ a(b: [-0, 1.5E-3, "", "\\u{1F9AC}\\ud83e\\uddac\\/\\n", { true: false }]) }',
  '{ a(b: """  first\r\n\t second \\""" "" \\\n\n\t  third\n  """, c: """""", d: """\n \n""") }',
])('builds the tree of graphql-js for %j', (text) => {
  expect(ours(text)).toEqual(theirs(text));
  expect(ours(text)).not.toBe('rejected');
});

test.each([
  '',
  '{}',
  '{ a(b: 01) }',
  '{ a(b: [1a]) }',
  '{ a(b: "\\ud83e") }',
  '{ a(b: ["""c"]) }',
  '"about" { a }',
  'fragment on on A { a }',
  'query ($a: A = [$b]) { a }',
  'type A @b(c: { d: $e })',
  'enum A { null }',
  'extend type A',
  'directive @a on NOWHERE',
])('rejects %j, as graphql-js does', (text) => expect([ours(text), theirs(text)]).toEqual(['rejected', 'rejected']));

test('agrees with graphql-js on damaged copies of the sample', () => {
  const texts = damaged(sample.match(/""".*?"""|"[^"]*"|#[^\n]*\n|\.\.\.|[\w.]+|\S/gs), 400).map((words) =>
    words.join(' '),
  );
  for (const text of texts) expect(ours(text), text).toEqual(theirs(text));
  expect(new Set(texts.map((text) => typeof ours(text))).size).toBe(2);
});

test('a location has lines and columns', () => {
  const [field] = parse('{\n  a {\n    b\n  }\n}').definitions[0].selectionSet.selections;
  expect(field.loc).toEqual({ first_line: 2, first_column: 2, last_line: 4, last_column: 3, range: [4, 17] });
});

test('completion offers a keyword only where it is one', () => {
  const offered = (text) => complete(text).suggestions.map(({ token }) => token);
  expect(offered('type ')).toEqual(['NAME']);
  expect(offered('type type ')).toContain('implements');
});
