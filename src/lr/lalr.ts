// The lookaheads of an automaton's items: the tokens that can follow an item's production, given the paths that lead
// to its state. On the LR(0) states these are the LALR(1) lookaheads. The same computation serves IELR(1) and canonical
// LR(1), whose split states have fewer paths leading to each.
//
// The method is that of DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982). A goto is a
// transition on a nonterminal, and its Follow set holds the tokens that can come next. Three rules define all the sets:
//
//  1. For an item `a: x • b y`, the goto on `b` is followed by FIRST(y). The paper calls this the goto's Read set.
//  2. If `y` can be empty, that goto is also followed by the item's own lookaheads. This is the relation `includes`.
//  3. An item keeps its lookaheads when its dot moves. An item `b: • z` that the closure added has the Follow set of
//     the state's goto on `b`. Together these are the relation `lookback`.
//
// The paper keeps sets for gotos alone, and walks a whole right side to find each `includes` and `lookback` edge. Here
// kernel items have sets too, so an edge spans one transition and the walks share their steps.
import type { ProductionId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import { indexOfSymbol, type Lookaheads, type State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { Inclusions } from './inclusions';
import type { StateId } from './table';

export class ItemLookaheads implements Lookaheads {
  /** Each state has a row for each of its kernel items, and then one for each of its gotos. */
  readonly sets: BitMatrix;

  private readonly analysis: Analysis;
  private readonly states: State[];
  /** For each state, where its rows begin. A last entry holds the number of rows. */
  private readonly firstRow: Int32Array;

  constructor(analysis: Analysis, states: State[]) {
    this.analysis = analysis;
    this.states = states;
    this.firstRow = new Int32Array(states.length + 1);
    states.forEach((state, id) => {
      this.firstRow[id + 1] = this.firstRow[id] + state.kernel.length + this.gotosBefore(state, state.symbols.length);
    });
    this.sets = analysis.tokenSets(this.firstRow[states.length]);
    this.applyRules().solve(this.sets);
  }

  /** The row of the item at an index of a state's kernel. */
  kernelRow(state: StateId, index: number): number {
    return this.firstRow[state] + index;
  }

  rowOf(id: StateId, production: ProductionId): number {
    const state = this.states[id];
    const { lhs, rhs } = this.analysis.grammar.productions[production];
    if (rhs.length > 0) return this.kernelRow(id, state.kernel.indexOf(this.analysis.items.last(production)));
    // The item of an empty production is not in the kernel, so it shares the row of the goto on its left side.
    return this.firstRow[id] + state.kernel.length + this.gotosBefore(state, indexOfSymbol(state.symbols, lhs));
  }

  /** How many of a state's first `end` transitions are gotos. */
  private gotosBefore({ symbols }: State, end: number): number {
    const { isNonterminal } = this.analysis;
    let count = 0;
    for (let index = 0; index < end; index++) count += isNonterminal[symbols[index]];
    return count;
  }

  /** For each state, the Read set of the gotos that lead to it. It depends only on that state's kernel. */
  private readSets(): BitMatrix {
    const { items, isNonterminal, restFirst } = this.analysis;
    const read = this.analysis.tokenSets(this.states.length);
    this.states.forEach(({ kernel }, id) => {
      const isReachedByGoto = items.dot[kernel[0]] > 0 && isNonterminal[items.next[kernel[0] - 1]];
      if (isReachedByGoto)
        for (let index = 0; index < kernel.length; index++) read.addRow(id, restFirst, kernel[index]);
    });
    return read;
  }

  /** Fills in the tokens of rule 1, and returns the inclusions of rules 2 and 3. */
  private applyRules(): Inclusions {
    const { states, sets, firstRow } = this;
    const { items, isNonterminal, restNullable } = this.analysis;
    const read = this.readSets();
    const inclusions = new Inclusions(firstRow[states.length]);
    // The rows of the current state, by kernel item and by nonterminal.
    const rowOfItem = new Int32Array(items.count);
    const rowOfGoto = new Int32Array(isNonterminal.length);

    states.forEach(({ kernel, symbols, targets }, id) => {
      let row = firstRow[id];
      for (let index = 0; index < kernel.length; index++) rowOfItem[kernel[index]] = row++;
      for (let index = 0; index < symbols.length; index++) {
        if (!isNonterminal[symbols[index]]) continue;
        sets.addRow(row, read, targets[index]);
        rowOfGoto[symbols[index]] = row++;
      }

      for (let index = 0; index < symbols.length; index++) {
        const symbol = symbols[index];
        const targetKernel = states[targets[index]].kernel;
        const targetRow = firstRow[targets[index]];
        for (let at = 0; at < targetKernel.length; at++) {
          const advanced = targetKernel[at];
          const item = advanced - 1;
          const itemRow = items.isKernel(item) ? rowOfItem[item] : rowOfGoto[items.lhs[item]];
          inclusions.add(targetRow + at, itemRow);
          if (isNonterminal[symbol] && restNullable[advanced]) inclusions.add(rowOfGoto[symbol], itemRow);
        }
      }
    });
    return inclusions;
  }
}
