import { expect, test } from 'vitest';
import { evaluate } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { combinations, grammarOf } from './feature-mixes';
import { compiled, loadTyped } from './support';

const cases = ['jison', 'gho', 'bison'].flatMap((dialect) =>
  combinations.map((chosen) => {
    const grammar = grammarOf(dialect, chosen);
    const { code } = compiled(grammar, { moduleType: 'ts' });
    return { file: `${[dialect, ...chosen].join('-')}.ts`, chosen, grammar, code };
  }),
);
const filesOf = (some) => Object.fromEntries(some.map(({ file, code }) => [file, code]));

test('passes the strictest settings in every dialect and mix of features, with no host types', () => {
  expect(typeErrors(filesOf(cases))).toEqual([]);
  for (const { code } of cases) expect(code).not.toMatch(/@ts-/);
});

test("passes beside the DOM's and Node's types", () => {
  const fullest = cases.filter(({ chosen }) => chosen === combinations[1]);
  expect(typeErrors(filesOf(fullest), { lib: ['esnext', 'dom'], types: ['node'] })).toEqual([]);
});

test('parses as the JavaScript output does', () => {
  const outcome = ({ parser }, input) => {
    parser.trace = parser.parseError = () => {};
    try {
      return parser.parse(input);
    } catch ({ message }) {
      return message;
    }
  };
  for (const { grammar, code } of cases.filter(({ chosen }) => combinations.indexOf(chosen) < 2)) {
    const [typed, plain] = [loadTyped(code), evaluate(compiled(grammar).code)];
    expect(outcome(typed, '1+2+3')).toBe(6);
    expect(outcome(typed, '1++')).toEqual(outcome(plain, '1++'));
  }
});
