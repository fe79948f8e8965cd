// The automaton as the searches for examples need it. They work backwards from a conflict, so it has each state's
// predecessors and its distance from a start. It leaves out the shifts that precedence removed, because an example
// must be an input that the parser can really get through.
import type { Grammar, ProductionId, SymbolId } from '../../grammar/grammar';
import { type Analysis, analyse } from '../analysis';
import { type Automaton, type State, shiftedTokens } from '../automaton';
import type { BitMatrix } from '../bit-matrix';
import { removesShift } from '../conflicts';
import { ItemLookaheads } from '../lalr';
import { Propagation } from '../propagation';
import type { ParseTable, StateId } from '../table';

/** Work left for a search. It is counted in steps and not in time, so that results repeat. */
export interface Budget {
  steps: number;
}

export class StateGraph {
  readonly analysis: Analysis;
  readonly states: State[];
  readonly propagation: Propagation;
  /** At least as exact as LALR(1), whatever the parser's type. */
  readonly lookaheads: ItemLookaheads;
  /** For each state, those that lead to it, the nearest to an entry state first. */
  readonly predecessors: StateId[][];
  /** For each state, the fewest symbols that lead to it from an entry state. */
  readonly distances: Int32Array;

  private readonly removedShifts = new Map<StateId, Set<SymbolId>>();
  private readonly lookaheadRows: number[][] = [];
  private readonly tokenSets: (BitMatrix | undefined)[] = [];

  constructor(grammar: Grammar, automaton: Automaton, { entryStates, resolutions }: ParseTable) {
    this.analysis = analyse(grammar);
    this.states = automaton.states;
    this.propagation = new Propagation(this.analysis, this.states);
    const { lookaheads } = automaton;
    this.lookaheads =
      lookaheads instanceof ItemLookaheads ? lookaheads : new ItemLookaheads(this.analysis, this.states);
    for (let index = 0; index < resolutions.length; index++) {
      if (!removesShift(resolutions[index])) continue;
      const { state, token } = resolutions[index];
      this.removedShifts.set(state, (this.removedShifts.get(state) ?? new Set<SymbolId>()).add(token));
    }
    this.predecessors = this.states.map(() => []);
    this.distances = new Int32Array(this.states.length);
    const reached = [...entryStates];
    for (let at = 0; at < reached.length; at++) this.followTransitions(reached[at], reached);
  }

  /** One step of a breadth-first search, which adds to `reached` the states that it is the first to find. */
  private followTransitions(state: StateId, reached: StateId[]): void {
    const { symbols, targets } = this.states[state];
    const { predecessors, distances } = this;
    const removed = this.removedShifts.get(state);
    for (let index = 0; index < targets.length; index++) {
      if (removed?.has(symbols[index])) continue;
      const wasReached = predecessors[targets[index]].length > 0;
      predecessors[targets[index]].push(state);
      if (wasReached) continue;
      distances[targets[index]] = distances[state] + 1;
      reached.push(targets[index]);
    }
  }

  isRemoved(state: StateId, symbol: SymbolId): boolean {
    return this.removedShifts.get(state)?.has(symbol) === true;
  }

  /** The symbol that leads to a state, which must not be an entry state. */
  symbolInto(state: StateId): SymbolId {
    return this.analysis.items.next[this.states[state].kernel[0] - 1];
  }

  /** The states of a shortest way from an entry state to a state, both included. */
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
      tokens = shiftedTokens(this.analysis, this.states[state]);
      for (const row of this.rowsOf(state)) tokens.addRow(0, this.lookaheads.sets, row);
      this.tokenSets[state] = tokens;
    }
    return tokens;
  }
}
