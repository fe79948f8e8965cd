import { END_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../../grammar/grammar';
import { type Analysis, analyse } from '../analysis';
import type { Automaton, State } from '../automaton';
import type { BitMatrix } from '../bit-matrix';
import { Flow } from '../flow';
import { ItemLookaheads } from '../lalr';
import type { ParseTable, StateId } from '../table';

/** Work left for a search. It is counted in steps and not in time, so that results repeat. */
export interface Budget {
  steps: number;
}

/** An automaton as the searches walk it: in both directions, and without the shifts that precedence removed. */
export class Terrain {
  readonly analysis: Analysis;
  readonly states: State[];
  readonly flow: Flow;
  /** At least as exact as LALR(1), whatever the parser's type. */
  readonly lookaheads: ItemLookaheads;
  /** For each state, those that lead to it, nearest to the start first. */
  readonly predecessors: StateId[][];
  /** For each state, how few symbols lead to it. */
  readonly distances: Int32Array;

  private readonly removedShifts = new Map<StateId, Set<SymbolId>>();
  private readonly lookaheadRows: number[][] = [];
  private readonly tokenSets: (BitMatrix | undefined)[] = [];

  constructor(grammar: Grammar, automaton: Automaton, { entryStates, resolutions }: ParseTable) {
    this.analysis = analyse(grammar);
    this.states = automaton.states;
    this.flow = new Flow(this.analysis, this.states);
    const { lookaheads } = automaton;
    this.lookaheads =
      lookaheads instanceof ItemLookaheads ? lookaheads : new ItemLookaheads(this.analysis, this.states);
    for (let index = 0; index < resolutions.length; index++) {
      const { state, token, rival, chosen } = resolutions[index];
      if (rival <= 0 || chosen === rival) continue;
      this.removedShifts.set(state, (this.removedShifts.get(state) ?? new Set<SymbolId>()).add(token));
    }
    this.predecessors = this.states.map(() => []);
    this.distances = new Int32Array(this.states.length);
    const reached = [...entryStates];
    for (let at = 0; at < reached.length; at++) this.leave(reached[at], reached);
  }

  private leave(state: StateId, reached: StateId[]): void {
    const { symbols, targets } = this.states[state];
    const { predecessors, distances } = this;
    const removed = this.removedShifts.get(state);
    for (let index = 0; index < targets.length; index++) {
      if (removed?.has(symbols[index])) continue;
      if (predecessors[targets[index]].push(state) > 1) continue;
      distances[targets[index]] = distances[state] + 1;
      reached.push(targets[index]);
    }
  }

  isRemoved(state: StateId, symbol: SymbolId): boolean {
    return this.removedShifts.get(state)?.has(symbol) === true;
  }

  /** The symbol that leads to a state other than the first. */
  symbolInto(state: StateId): SymbolId {
    return this.analysis.items.next[this.states[state].kernel[0] - 1];
  }

  /** The states of a shortest way from the start to a state, both included. */
  shortestPathTo(state: StateId): StateId[] {
    const path = [state];
    for (let at = state; this.distances[at] > 0; path.push(at)) at = this.predecessors[at][0];
    return path.reverse();
  }

  /** Whether a token can follow a state's reduction in any context of that state. */
  canFollow(state: StateId, production: ProductionId, token: SymbolId): boolean {
    return this.lookaheads.sets.has(this.lookaheads.rowOf(state, production), this.analysis.columnOf[token]);
  }

  /** A row of `lookaheads` for each reduction of a state. */
  rowsOf(state: StateId): number[] {
    this.lookaheadRows[state] ??= this.states[state].reductions.map((id) => this.lookaheads.rowOf(state, id));
    return this.lookaheadRows[state];
  }

  /** The tokens that a state has an action on, in row 0. */
  tokensOf(state: StateId): BitMatrix {
    let tokens = this.tokenSets[state];
    if (!tokens) {
      const { columnOf } = this.analysis;
      const { symbols, accepts } = this.states[state];
      tokens = this.analysis.tokenSets(1);
      if (accepts) tokens.add(0, columnOf[END_SYMBOL]);
      for (let at = 0; at < symbols.length; at++) if (columnOf[symbols[at]] >= 0) tokens.add(0, columnOf[symbols[at]]);
      for (const row of this.rowsOf(state)) tokens.addRow(0, this.lookaheads.sets, row);
      this.tokenSets[state] = tokens;
    }
    return tokens;
  }
}
