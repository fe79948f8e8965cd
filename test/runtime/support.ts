import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { numbered } from '../lr/grammars';
import { derives } from '../lr/oracles';
import { evaluate, load } from '../support/parsers';

const require = createRequire(import.meta.url);

/** jison, less its one table bug: it keys lookaheads by right side alone, so rules with equal right sides pool them. */
function loadJison() {
  const file = require.resolve('jison');
  const source = readFileSync(file, 'utf8').replaceAll(
    "item.production.handle.join(' ')",
    "(item.production.symbol + ' ' + item.production.handle.join(' '))",
  );
  const exports = {};
  new Function('exports', 'require', source)(exports, createRequire(file));
  return Object.assign(exports, { print() {} });
}

export const jison = loadJison();
export const JisonLexer = require('jison-lex');

/** The exports of the module that jison generates. */
export function loadWithJison(grammar, options = {}) {
  // jison's reader keeps `%ebnf` on from one grammar to the next.
  for (const file of Object.keys(require.cache))
    if (grammar.includes?.('%ebnf') && /ebnf-parser/.test(file)) delete require.cache[file];
  const peer = grammar.includes?.('%ebnf') ? loadJison() : jison;
  return evaluate(new peer.Generator(structuredClone(grammar), options).generate());
}

/** What a call returns or throws, as plain data. */
export function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error: error.message, hash: error.hash && { ...error.hash } };
  }
}

/** Uses a grammar's module from jison and from zubr in one way, and returns the outcome, which must be the same. */
export function likeJison(grammar, use) {
  const run = typeof use === 'function' ? use : (module) => module.parse(use);
  const [theirs, ours] = [loadWithJison(grammar), load(grammar)].map((module) => outcomeOf(() => run(module)));
  expect(ours).toEqual(theirs);
  return 'value' in ours ? ours.value : ours;
}

/** A grammar whose lexer has the tokens `N` and `W`, and names other characters after themselves. */
export function withLexer(rules, declarations = '', lexerRules = '', definitions = '') {
  return `%lex
${definitions}
%%
${lexerRules}
\\s+ /* skip */
[0-9]+ return 'N';
[a-z]+ return 'W';
. return yytext;
/lex
${declarations}
%%
${rules}`;
}

/** A random member of a list. */
export const picker = (random) => (list) => list[random(list.length)];

/** How many cases a property test draws. `RUNS=20 npx vitest run` draws twenty times as many. */
export const cases = (count) => Array.from({ length: count * Number(process.env.RUNS ?? 1) }, (_, seed) => seed);

/** A sentence of a sketch from test/lr, with up to `damage` tokens dropped, added or changed. */
export function damagedSentence({ rules }, random, alphabet, damage) {
  const pick = picker(random);
  const tokens = [];
  const pending = [rules[0].lhs];
  for (let steps = 0; pending.length && steps < 60; steps++) {
    const name = pending.pop();
    const choices = rules.filter(({ lhs }) => lhs === name);
    if (choices.length) pending.push(...pick(choices).rhs.toReversed());
    else tokens.push(name === 'error' ? pick(alphabet) : name);
  }
  for (let left = random(damage + 1); left > 0; left--) {
    tokens.splice(random(tokens.length + 1), random(2), ...(random(3) ? [pick(alphabet)] : []));
  }
  return tokens;
}

/** Adds alternatives with `error` to a sketch. */
export function withErrorRules(drawn, random) {
  const pick = picker(random);
  const rules = [...drawn.rules];
  for (let left = 1 + random(2); left > 0; left--) {
    const at = random(rules.length);
    const rhs = [...rules[at].rhs.slice(0, random(2)), 'error', ...(random(3) ? [pick(['A', 'B'])] : [])];
    rules.splice(at + 1, 0, { lhs: rules[at].lhs, rhs });
  }
  return { ...drawn, rules };
}

/** The grammar of all that can begin a sentence: `x'` derives the beginnings of `x`. */
export function prefixSketch({ rules }) {
  const begun = (name) => (rules.some(({ lhs }) => lhs === name) ? `${name}'` : name);
  const beginnings = rules.flatMap(({ lhs, rhs }) =>
    [[], ...rhs.map((name, at) => [...rhs.slice(0, at), begun(name)])].map((start) => ({
      lhs: begun(lhs),
      rhs: start,
    })),
  );
  return { rules: [...beginnings, ...rules], levels: [] };
}

export function recogniser(drawn) {
  const grammar = numbered(drawn);
  return (tokens) =>
    derives(
      grammar,
      tokens.map((token) => grammar.symbols.findIndex(({ name }) => name === token)),
    );
}
