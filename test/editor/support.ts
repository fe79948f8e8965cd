import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { build, collect, hasErrors } from '../../src/build';

export const DIALECTS = ['jison', 'gho', 'bison'];
export const TOKENS = ['a', 'b', 'c', 'd'];
const NONTERMINALS = ['S', 'T', 'U', 'V'];

/** Calls `complete` at the `|` in a text. */
export function completeAt(parser, marked) {
  const offset = marked.indexOf('|');
  const text = marked.slice(0, offset) + marked.slice(offset + 1);
  const { from, to, suggestions } = parser.complete(text, offset);
  return { word: text.slice(from, to), tokens: suggestions.map(({ token }) => token).sort(), suggestions };
}

/** Each error's repair, as in `+; -x`. */
export function repairsOf({ errors }) {
  return errors.map(({ repair }) => repair.map(({ kind, token }) => (kind === 'insert' ? '+' : '-') + token).join(' '));
}

const rightSide = fc.array(fc.constantFrom(...TOKENS, ...TOKENS, ...NONTERMINALS), { maxLength: 4 });

/** Lists of `[left, right]`. */
export const randomRules = fc
  .tuple(...NONTERMINALS.map(() => fc.uniqueArray(rightSide, { minLength: 1, maxLength: 3, selector: String })))
  .map((groups) => groups.flatMap((group, index) => group.map((right) => [NONTERMINALS[index], right])));

/** A grammar in any dialect whose value is the list of the tokens that it has read. */
export function grammarText(rules) {
  const valueAt = (symbol, index) => `${TOKENS.includes(symbol) ? '' : '...'}$${index + 1}`;
  const quoted = (symbol) => (TOKENS.includes(symbol) ? `'${symbol}'` : symbol);
  return [
    `%options editor\n%lex\n%%\n" "  ;\n${TOKENS.map((token) => `"${token}"  return '${token}';`).join('\n')}\n/lex\n%%`,
    'top: S { yy.result.tokens = $1; };',
    ...rules.map(([left, right]) => `${left}: ${right.map(quoted).join(' ')} { $$ = [${right.map(valueAt)}]; };`),
  ].join('\n');
}

/** The number of conflicts, or undefined if the grammar is refused. */
export function conflictCount(text, options) {
  const { result, diagnostics } = collect((report) => build(text, options, report));
  return result && !hasErrors(diagnostics) ? result.table.resolutions.length : undefined;
}

export function productiveRules(rules) {
  const productive = new Set(TOKENS);
  const usable = () => rules.filter(([, right]) => right.every((symbol) => productive.has(symbol)));
  for (const _ of NONTERMINALS) for (const [left] of usable()) productive.add(left);
  return usable();
}

/** Earley's recogniser: the tokens that some sentence has next, and whether the tokens are a sentence. */
export function recognise(allRules, tokens) {
  const rules = productiveRules(allRules);
  const charts = [new Map(), ...tokens.map(() => new Map())];
  const add = (at, rule, dot, origin) =>
    charts[at].set(`${rules.indexOf(rule)} ${dot} ${origin}`, { rule, dot, origin });
  const predict = (at, symbol) => rules.filter(([left]) => left === symbol).map((rule) => add(at, rule, 0, at));
  predict(0, 'S');
  charts.forEach((chart, at) => {
    for (let size = -1; size !== chart.size; ) {
      size = chart.size;
      for (const { rule, dot, origin } of chart.values()) {
        const next = rule[1][dot];
        if (next === undefined) {
          for (const item of charts[origin].values()) {
            if (item.rule[1][item.dot] === rule[0]) add(at, item.rule, item.dot + 1, item.origin);
          }
        } else if (next === tokens[at]) add(at + 1, rule, dot + 1, origin);
        else predict(at, next);
      }
    }
  });
  const last = [...charts[tokens.length].values()];
  return {
    next: TOKENS.filter((token) => last.some(({ rule, dot }) => rule[1][dot] === token)),
    accepted: last.some(({ rule, dot, origin }) => rule[0] === 'S' && origin === 0 && dot === rule[1].length),
  };
}

export function fixture(name) {
  return readFileSync(new URL(`fixtures/${name}.jison`, import.meta.url), 'utf8');
}
