import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { evaluate, load } from '../support/parsers';

const require = createRequire(import.meta.url);

export const jison = require('jison');
export const jisonGho = require('jison-gho');
jison.print = jisonGho.print = () => {};

/** Each gives the parser in the module that a tool writes for a grammar. */
export const tools = {
  jison: (grammar) => evaluate(new jison.Generator(grammar).generate()).parser,
  jisonGho: (grammar, options = {}) =>
    evaluate(new jisonGho.Generator(grammar, { dumpSourceCodeOnFailure: false, ...options }).generate()).parser,
  jisonDialect: (grammar) => load(grammar).parser,
  ghoDialect: (grammar, overrides = {}) => load(grammar, { dialect: 'gho', overrides }).parser,
};

/** A grammar whose lexer has `own` rules, then `N` for numbers, and every other character as itself. */
export function grammarOf(rules, { declarations = '', own = '', definitions = '' } = {}) {
  const lexer = `${definitions}\n%%\n${own}\n\\s+ /* skip */\n[0-9]+ return 'N';\n[^?] return yytext;`;
  return `%lex\n${lexer}\n/lex\n${declarations}\n%%\n${rules}\n`;
}

const HASH_FIELDS =
  'errStr exception text value token token_id line loc expected recoverable extra_error_attributes'.split(' ');

/** A copy that later changes do not reach. Of an error's hash it has the fields that do not depend on state numbers. */
export function snapshot(value) {
  if (Array.isArray(value)) return value.map(snapshot);
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Error) return { name: value.name, message: value.message, hash: snapshot(value.hash) };
  const names = 'errStr' in value ? HASH_FIELDS.filter((name) => name in value) : Object.keys(value);
  return Object.fromEntries(names.map((name) => [name, snapshot(value[name])]));
}

export function outcomeOf(action) {
  try {
    return { value: snapshot(action()) };
  } catch (error) {
    return { thrown: snapshot(error) };
  }
}

/** What `use` gives or throws, and all that it, or an action through `yy.log`, logs on the way. */
export function observe(parser, use) {
  const logged = [];
  const log = (...values) => void logged.push(snapshot(values));
  parser.yy = { log };
  return { ...outcomeOf(() => use(parser, log)), logged };
}

/** Expects each use to go alike with jison-gho's parser and zubr's. A string is an input to parse. */
export function expectLikeGho(grammar, uses, options = {}) {
  const [theirs, ours] = [tools.jisonGho(grammar, options), tools.ghoDialect(grammar, options)];
  return uses.map((use) => {
    const run = typeof use === 'string' ? (parser) => parser.parse(use) : use;
    const expected = observe(theirs, run);
    // A mistake in a test would fail in both parsers alike.
    expect(expected.thrown?.name ?? '', expected.thrown?.message).not.toMatch(/TypeError|ReferenceError/);
    expect(observe(ours, run), `${use}`).toEqual(expected);
    return expected;
  });
}

/** Parses with a handler that logs its arguments and returns `result`. */
export function handling(input, result = undefined) {
  const use = (parser, log) => {
    parser.yy.parseError = (message, hash, ErrorClass) => {
      log(message, hash, ErrorClass?.name);
      return result;
    };
    return parser.parse(input);
  };
  return Object.assign(use, { toString: () => JSON.stringify(input) });
}
