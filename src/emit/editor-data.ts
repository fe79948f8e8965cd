import type { GrammarInput } from '../checks/grammar-input';
import { returnedTokens, returnedValues, tokensOfRule } from '../checks/returned-tokens';
import { END_SYMBOL, ERROR_SYMBOL, type Grammar } from '../grammar/grammar';
import { spellingOf } from '../lexer/spelling';
import type { Automaton } from '../lr';
import { analyse } from '../lr/analysis';
import { UNWRITABLE_COST } from '../runtime/services/editor/format';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { mentions } from './code-facts';
import type { TokenIds } from './lexer-actions';
import { packNumbers } from './pack';
import { allSpellingsOf, endTokenNames, proseConditionsOf, spellingsOf } from './rule-tokens';
import type { RuntimeData } from './runtime-templates';
import { literal, quote } from './text';

/** A shortest sentence can be exponentially long. Counting stops here, which keeps the count a lower bound. */
const MAX_COST = 10_000;
const SWITCHING_WORDS = 'begin pushState popState conditionStack BEGIN yy_push_state yy_pop_state'.split(' ');

/** For each symbol, the fewest tokens that it derives, or Infinity if it derives none without `error`. */
function shortestLengths({ symbols, productions, insertions }: Grammar, unlexed: number[]): number[] {
  const lengths = symbols.map(({ terminal }, id) =>
    !terminal || id === ERROR_SYMBOL ? Infinity : +(id !== END_SYMBOL),
  );
  for (const id of unlexed) if (!insertions.some(({ token }) => token === id)) lengths[id] = UNWRITABLE_COST;
  const users = symbols.map((): number[] => []);
  productions.forEach(({ rhs }, id) => {
    for (const symbol of rhs) users[symbol].push(id);
  });
  // A production is added to the set again, and so visited again, when one of its symbols gets shorter.
  const pending = new Set(productions.keys());
  for (const id of pending) {
    pending.delete(id);
    const { lhs, rhs } = productions[id];
    const length = costOf(rhs, lengths);
    if (length >= lengths[lhs]) continue;
    lengths[lhs] = length;
    for (const user of users[lhs]) pending.add(user);
  }
  return lengths;
}

function costOf(symbols: number[], lengths: number[]): number {
  const sum = symbols.reduce((total, symbol) => total + lengths[symbol], 0);
  return sum === Infinity ? sum : Math.min(sum, MAX_COST);
}

/** Items that differ only after the dot are merged, and those that no input can finish are left out. */
function packKernels(grammar: Grammar, automaton: Automaton, unlexed: number[]): string {
  const { items } = analyse(grammar);
  const lengths = shortestLengths(grammar, unlexed);
  const packed = automaton.states.map(({ kernel }) => {
    const exits = new Map<string, number[]>();
    for (const item of kernel) {
      const { lhs, rhs } = grammar.productions[items.production[item]];
      const dot = items.dot[item];
      const cost = costOf(rhs.slice(dot), lengths);
      const key = `${lhs} ${dot}`;
      if (cost < (exits.get(key)?.[2] ?? Infinity)) exits.set(key, [lhs, dot, cost]);
    }
    return packNumbers([...exits.values()].flat());
  });
  return packed.join(' ');
}

/** The tokens that the lexer is seen never to give. */
function unlexedTokens(input: GrammarInput, ids: TokenIds): number[] {
  const returned = returnedTokens(input);
  if (returned.isOpen) return [];
  const given = new Set([...ids].filter(([name]) => returned.includes(name)).map(([, id]) => id));
  return input.grammar.symbols.flatMap(({ terminal }, id) =>
    terminal && id > ERROR_SYMBOL && !given.has(id) ? id : [],
  );
}

/**
 * The separators of the grammar's lists. A list that is written out by hand looks like a level of operators, so there
 * only a comma or a semicolon counts.
 */
function separatorTokens(grammar: Grammar, spellings: Map<number, string>): number[] {
  const { symbols, productions } = grammar.written ?? grammar;
  const isList = (id: number) => symbols[id].madeFor === 'template' && !symbols[id].template;
  const ofLists = productions.flatMap(({ lhs, rhs }) =>
    isList(lhs) && rhs[0] === lhs && rhs.length === 3 ? rhs[1] : [],
  );
  const bySpelling = [...spellings].flatMap(([id, text]) => (text === ',' || text === ';' ? id : []));
  return [...new Set([...ofLists, ...bySpelling])].filter((id) => symbols[id].terminal);
}

/** The keywords and operators that a rule gives whose action switches the start condition. */
function switchingTokens(spec: LexerSpec | undefined, ids: TokenIds): number[] {
  const rules = spec?.rules.filter(({ action }) => mentions([action], ...SWITCHING_WORDS)).map(tokensOfRule) ?? [];
  const spelt = spellingsOf(spec, ids);
  const isGiven = (name: string) =>
    rules.some(({ names, givesOwnText }) => names.includes(name) || givesOwnText?.(name));
  return [...new Set([...ids].filter(([name, id]) => spelt.has(id) && isGiven(name)).map(([, id]) => id))];
}

/** Whether a parser action reaches the lexer, or a rule chooses among tokens for a name, as it would by a symbol table. */
function mayBeSteered({ grammar, lexer }: GrammarInput): boolean {
  const actions = (grammar.written ?? grammar).productions.flatMap(({ action }) => action?.code ?? []);
  const chooses = (rule: LexerRule) => {
    const { names, givesOwnText } = tokensOfRule(rule);
    const outcomes = returnedValues(rule.action).length;
    return outcomes > (names.length || givesOwnText ? 1 : 0) && spellingOf(rule) === undefined;
  };
  return (
    mentions([...actions, ...grammar.prologue, ...grammar.epilogue], 'lexer', 'yylexer') || !!lexer?.rules.some(chooses)
  );
}

/** What `complete` and `recover` need besides the table. */
export function editorData(input: GrammarInput, automaton: Automaton, ids: TokenIds): RuntimeData {
  const { grammar, lexer: spec } = input;
  const idsOf = (names: string[]) => names.map((name) => ids.get(name) ?? 0);
  const layout = spec?.layout;
  const helpers = () => grammar.symbols.flatMap(({ madeFor, terminal }, id) => (madeFor && !terminal ? [[id, 1]] : []));
  return {
    packedKernels: () => quote(packKernels(grammar, automaton, unlexedTokens(input, ids))),
    unlexedTokens: () => literal(unlexedTokens(input, ids)),
    separatorTokens: () => literal(separatorTokens(grammar, spellingsOf(spec, ids))),
    switchingTokens: () => literal(switchingTokens(spec, ids)),
    allSpellings: () =>
      literal(Object.fromEntries([...allSpellingsOf(spec, ids)].filter(([, { length }]) => length > 1))),
    MAY_BE_STEERED: () => `${mayBeSteered(input)}`,
    helperSymbols: () => literal(Object.fromEntries(helpers())),
    spellings: () => literal(Object.fromEntries(spellingsOf(spec, ids))),
    endSymbols: () => literal(idsOf(endTokenNames(spec)).filter((id) => id > END_SYMBOL)),
    layoutSymbols: () => literal(layout ? idsOf([layout.indent, layout.dedent, layout.newline]) : []),
    proseConditions: () => literal(spec ? proseConditionsOf(spec).map(({ name }) => name) : []),
  };
}
