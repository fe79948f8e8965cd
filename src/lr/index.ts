// From a grammar to an LR automaton. docs/walkthrough.md follows a small grammar through this folder.
//
// Every parser type starts from the LR(0) states. The types differ in the tokens on which a state reduces, and in
// whether states are split to keep those tokens apart:
//
//     lr0    on every token
//     slr    on FOLLOW of the production's left side
//     lalr   on the tokens that can follow after some path to this state
//     ielr   as lalr, but a state is split where sharing it between paths would change an action
//     lr     as lalr, but a state is split wherever two paths give it different lookaheads
import { DIALECTS, type ParserType, type TableSwitches } from '../dialect';
import type { Grammar, ProductionId, SymbolId } from '../grammar/grammar';
import { analyse } from './analysis';
import type { Automaton } from './automaton';
import { splitCanonically } from './canonical';
import { splitInadequate } from './ielr';
import { ItemLookaheads } from './lalr';
import { buildLr0 } from './lr0';
import type { StateId } from './table';

export type { Automaton, State } from './automaton';
export { buildTable, type TableOptions } from './build-table';

/** IELR(1) splits states by how conflicts are resolved, so it needs the switches that `buildTable` will get. */
export function buildAutomaton(
  grammar: Grammar,
  type: ParserType,
  switches: TableSwitches = DIALECTS.jison,
): Automaton {
  const analysis = analyse(grammar);
  const cores = buildLr0(analysis);
  switch (type) {
    case 'lr0': {
      const sets = analysis.tokenSets(1);
      for (const column of analysis.tokens.keys()) sets.add(0, column);
      return { type, states: cores, lookaheads: { sets, rowOf: () => 0 } };
    }
    case 'slr': {
      const rowOf = (_: StateId, production: ProductionId): number => grammar.productions[production].lhs;
      return { type, states: cores, lookaheads: { sets: analysis.followSets(), rowOf } };
    }
    case 'lalr':
      return { type, states: cores, lookaheads: new ItemLookaheads(analysis, cores) };
    case 'ielr': {
      const lalr = new ItemLookaheads(analysis, cores);
      const states = splitInadequate(analysis, switches, cores, lalr);
      return { type, states, lookaheads: states === cores ? lalr : new ItemLookaheads(analysis, states) };
    }
    case 'lr': {
      const states = splitCanonically(analysis, cores);
      return { type, states, lookaheads: new ItemLookaheads(analysis, states) };
    }
  }
}

export interface Item {
  production: ProductionId;
  dot: number;
}

/** A state's kernel and then its closure, in jison's order. */
export function itemsOf(grammar: Grammar, automaton: Automaton, state: StateId): Item[] {
  const { items } = analyse(grammar);
  return Array.from(items.closure(automaton.states[state].kernel), (item) => ({
    production: items.production[item],
    dot: items.dot[item],
  }));
}

/** A state's shifts and gotos before conflicts are settled, in ascending order of symbol. */
export function transitionsOf(automaton: Automaton, state: StateId): { symbol: SymbolId; target: StateId }[] {
  const { symbols, targets } = automaton.states[state];
  return Array.from(symbols, (symbol, index) => ({ symbol, target: targets[index] }));
}

/** A state's reductions before conflicts are settled, in the order of its items. */
export function reductionsOf(
  grammar: Grammar,
  { states, lookaheads }: Automaton,
  state: StateId,
): { production: ProductionId; lookaheads: SymbolId[] }[] {
  return states[state].reductions.map((production) => ({
    production,
    lookaheads: analyse(grammar).tokensIn(lookaheads.sets, lookaheads.rowOf(state, production)),
  }));
}

export interface SymbolSets {
  nullable: boolean;
  first: SymbolId[];
  /** Empty for a terminal. */
  follow: SymbolId[];
}

/** Nullability, FIRST and FOLLOW of each symbol. */
export function symbolSets(grammar: Grammar): SymbolSets[] {
  const analysis = analyse(grammar);
  const follow = analysis.followSets();
  return grammar.symbols.map((_, id) => ({
    nullable: analysis.nullable[id] === 1,
    first: analysis.tokensIn(analysis.first, id),
    follow: analysis.tokensIn(follow, id),
  }));
}
