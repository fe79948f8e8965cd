// Finds the rules that let keywords be names, such as `name: NAME | unreserved; unreserved: ABORT | ACCESS`.
//
// `value: NAME | TRUE | NULL` has the same shape, so the shape is not enough. A rule counts only if its actions keep
// the keyword's text, and if its keywords have other uses, which is why the lexer makes keywords of them at all.
import { ERROR_SYMBOL, type Grammar, type Production, type SymbolId } from '../grammar/grammar';
import type { Automaton } from '../lr';
import { analyse } from '../lr/analysis';
import type { LexerSpec } from '../syntax/lex/spec';
import { wordTokenNames } from './rule-tokens';

/** So many words in one place are a list of keywords, whatever else the rule has and whatever the lexer shows. */
const LONG_LIST = 8;
/** What grammars call their name token, the surest first. `NAME` can also be a keyword. */
const USUAL_NAMES = [/^(?:t|\w+_)?ident(?:ifier)?$/i, /^(?:t_?|tok_|tk_)?id$/i, /^(?:t_?|tok_|tk_)?(?:name|word)$/i];

/** Evaluates a function once for each symbol. A symbol that is reached again on the way has `fallback`. */
function perSymbol<T>(fallback: T, compute: (symbol: SymbolId) => T): (symbol: SymbolId) => T {
  const known = new Map<SymbolId, T>();
  return (symbol) => {
    if (!known.has(symbol)) known.set(symbol, fallback).set(symbol, compute(symbol));
    return known.get(symbol) as T;
  };
}

function nameTokens({ symbols }: Grammar, spellings: Map<SymbolId, string>, spec?: LexerSpec): Set<SymbolId> {
  const unspelt = [...symbols.keys()].filter((id) => symbols[id].terminal && !spellings.has(id));
  const usual = USUAL_NAMES.map((pattern) => unspelt.filter((id) => pattern.test(symbols[id].name)));
  const words = wordTokenNames(spec);
  return new Set([...(usual.find((ids) => ids.length) ?? []), ...unspelt.filter((id) => words.has(symbols[id].name))]);
}

/** Whether the value of a unit production can be made from the text of its symbol. */
function keepsText({ action }: Production, spelling = ''): boolean {
  if (!action || action.references.some(({ kind, depth }) => kind === 'value' && depth !== 'result')) return true;
  const texts = ['yytext', ...[...'\'"`'].map((quote) => quote + spelling.toLowerCase() + quote)];
  return action.code.tokens.some(({ text }) => texts.includes(text.toLowerCase()));
}

/**
 * For each production that takes a keyword one step towards being a name: the name token if that is the last step,
 * and otherwise the production's left side, which is a class of keywords.
 */
function namingSteps(grammar: Grammar, spellings: Map<SymbolId, string>, spec?: LexerSpec): Map<Production, SymbolId> {
  const { symbols, productions } = grammar;
  const names = nameTokens(grammar, spellings, spec);
  const alternatives = (symbol: SymbolId) => symbols[symbol].productions.map((id) => productions[id]);
  const units = (symbol: SymbolId) =>
    alternatives(symbol).filter((each) => each.rhs.length === 1 && keepsText(each, spellings.get(each.rhs[0])));
  const useCounts = symbols.map(() => 0);
  for (const { rhs } of productions) for (const symbol of rhs) useCounts[symbol]++;

  /** The name token that a symbol derives by unit productions, or 0. */
  const nameOf: (symbol: SymbolId) => SymbolId = perSymbol(0, (symbol) =>
    names.has(symbol)
      ? symbol
      : (units(symbol)
          .map(({ rhs }) => nameOf(rhs[0]))
          .find(Boolean) ?? 0),
  );
  /** The words that a symbol derives, if it derives nothing else. */
  const wordsOf: (symbol: SymbolId) => SymbolId[] = perSymbol<SymbolId[]>([], (symbol) => {
    const { terminal, name } = symbols[symbol];
    const isWord = symbol > ERROR_SYMBOL && !names.has(symbol) && /^\p{L}\w*$/u.test(spellings.get(symbol) ?? name);
    if (terminal) return isWord ? [symbol] : [];
    const parts = alternatives(symbol).map(({ rhs }) => (rhs.length === 1 ? wordsOf(rhs[0]) : []));
    return parts.every(({ length }) => length) ? [...new Set(parts.flat())] : [];
  });

  const steps = new Map<Production, SymbolId>();
  const classes = new Set<SymbolId>();
  for (const rule of symbols.keys()) {
    if (symbols[rule].terminal || !nameOf(rule)) continue;
    const ways = units(rule).filter(({ rhs }) => wordsOf(rhs[0]).length);
    const isPure = alternatives(rule).every(
      ({ rhs }) => rhs.length === 1 && (nameOf(rhs[0]) || wordsOf(rhs[0]).length),
    );
    const countIn = (some: Production[]) => some.flatMap(({ rhs }) => wordsOf(rhs[0])).length;
    const naming = ways.filter((way) => {
      const words = wordsOf(way.rhs[0]);
      const isLong = countIn(isPure ? ways : [way]) >= LONG_LIST;
      return isLong || (isPure && words.every((word) => spellings.has(word)));
    });
    const keywords = naming.flatMap(({ rhs }) => wordsOf(rhs[0]));
    const usedElsewhere = keywords.filter((word) => useCounts[word] > 1).length;
    if (usedElsewhere < Math.min(keywords.length / 2, LONG_LIST)) continue;
    for (const way of naming) {
      steps.set(way, nameOf(rule));
      classes.add(way.rhs[0]);
    }
  }
  // The set grows while it is walked.
  for (const symbol of classes) {
    for (const production of alternatives(symbol)) {
      steps.set(production, symbol);
      classes.add(production.rhs[0]);
    }
  }
  return steps;
}

/** For each state that can do nothing but take a keyword towards being a name, its step. Any other has 0. */
export function nameStepsOf(
  grammar: Grammar,
  automaton: Automaton,
  spellings: Map<SymbolId, string>,
  spec?: LexerSpec,
): SymbolId[] {
  const steps = namingSteps(grammar, spellings, spec);
  if (!steps.size) return [];
  const { items } = analyse(grammar);
  return automaton.states.map(({ kernel }) => {
    const found = kernel.map((item) => steps.get(grammar.productions[items.production[item]]) ?? 0);
    // A class must still be followed to the rules that use it.
    return found.includes(0) ? 0 : (found.find((symbol) => !grammar.symbols[symbol].terminal) ?? found[0]);
  });
}
