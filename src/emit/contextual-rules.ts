// Finds the lexer rules that `%contextual` applies to, and gives each a DFA start of its own.
import { returnedValues, tokensOfRule } from '../checks/returned-tokens';
import type { Grammar, SymbolId } from '../grammar/grammar';
import { DEAD_STATE, rowOf, type Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../syntax/lex/spec';
import { isOwnTextAction, tokenIdsOf } from './lexer-actions';

export interface ContextualRulePlan {
  rule: number;
  /** The tokens that the rule gives, or none if it can also give one that is not contextual. */
  tokens: SymbolId[];
  givesOwnText: boolean;
}

export function contextualRulesOf({ rules }: LexerSpec, grammar: Grammar): ContextualRulePlan[] {
  if (!grammar.contextual.length) return [];
  const ids = tokenIdsOf(grammar);
  const isContextual = (name: string) => grammar.contextual.includes(ids.get(name) ?? -1);
  const contextualNames = [...ids.keys()].filter(isContextual);
  return rules.flatMap((rule, index) => {
    const { names, givesOwnText } = tokensOfRule(rule);
    if (!names.some(isContextual) && !contextualNames.some((name) => givesOwnText?.(name))) return [];
    const known = names.filter((name) => ids.has(name));
    const isNamed = returnedValues(rule.action).every(
      ([first, second]) => !second && (first?.kind === 'string' || first?.namesSymbol),
    );
    const tokens =
      isNamed && known.every(isContextual) ? [...new Set(known.map((name) => ids.get(name) as SymbolId))] : [];
    return { rule: index, tokens, givesOwnText: isOwnTextAction(rule.action) };
  });
}

/** The lexer to build the DFA from: its conditions without those rules, and then a condition for each of them. */
export function withRulesApart(spec: LexerSpec, apart: ContextualRulePlan[]): LexerSpec {
  if (!apart.length) return spec;
  const numbers = new Set(apart.map(({ rule }) => rule));
  const others = spec.conditions.map((each) => ({ ...each, rules: each.rules.filter((rule) => !numbers.has(rule)) }));
  const own = apart.map(({ rule }) => {
    const home = spec.conditions.find(({ rules }) => rules.includes(rule)) ?? spec.conditions[0];
    return { ...home, rules: [rule] };
  });
  return { ...spec, conditions: [...others, ...own] };
}

/** Whether no path from a state is longer than a keyword or an operator would be. */
export function hasOnlyShortPaths(scanner: Scanner, start: number): boolean {
  const LONGEST = 32;
  let states = new Set([start]);
  for (let length = 0; length <= LONGEST && states.size; length++) {
    const next = new Set<number>();
    for (const state of states) {
      const row = rowOf(scanner, state);
      for (let index = 0; index < row.length; index++) if (row[index] !== DEAD_STATE) next.add(row[index]);
    }
    states = next;
  }
  return !states.size;
}
