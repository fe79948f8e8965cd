import type { ProductionId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import { indexOfSymbol, type Lookaheads, type State } from './automaton';
import type { BitMatrix } from './bit-matrix';
import { Inclusions } from './inclusions';
import type { StateId } from './table';

/**
 * The lookaheads that an automaton's paths give its items: LALR(1) on the LR(0) states, and more exact on states that
 * have been split. After DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982).
 *
 * A state has a row for each kernel item, then one for each goto, which is the paper's Follow. The paper's `includes`
 * and `lookback` walk a whole right side for every goto. Here they pass through the kernel items' rows a symbol at a
 * time, so that walks share their steps.
 */
export class ItemLookaheads implements Lookaheads {
  readonly sets: BitMatrix;

  private readonly analysis: Analysis;
  private readonly states: State[];
  private readonly firstRow: Int32Array;

  constructor(analysis: Analysis, states: State[]) {
    this.analysis = analysis;
    this.states = states;
    this.firstRow = new Int32Array(states.length + 1);
    states.forEach((state, id) => {
      this.firstRow[id + 1] = this.firstRow[id] + state.kernel.length + this.gotosBefore(state, state.symbols.length);
    });
    this.sets = analysis.tokenSets(this.firstRow[states.length]);
    this.relate().solve(this.sets);
  }

  kernelRow(state: StateId, index: number): number {
    return this.firstRow[state] + index;
  }

  rowOf(id: StateId, production: ProductionId): number {
    const state = this.states[id];
    const { lhs, rhs } = this.analysis.grammar.productions[production];
    const index =
      rhs.length > 0
        ? state.kernel.indexOf(this.analysis.items.last(production))
        : state.kernel.length + this.gotosBefore(state, indexOfSymbol(state.symbols, lhs));
    return this.firstRow[id] + index;
  }

  private gotosBefore({ symbols }: State, end: number): number {
    const { columnOf } = this.analysis;
    let count = 0;
    for (let index = 0; index < end; index++) if (columnOf[symbols[index]] < 0) count++;
    return count;
  }

  /** Puts the paper's Read sets in the rows of the gotos, and returns how all rows include one another. */
  private relate(): Inclusions {
    const { analysis, states, sets, firstRow } = this;
    const { items, columnOf, restFirst, restNullable } = analysis;
    const inclusions = new Inclusions(firstRow[states.length]);
    const rowOfItem = new Int32Array(items.count);
    const rowOfGoto = new Int32Array(columnOf.length);

    // What a goto reads depends on its target alone.
    const reads = analysis.tokenSets(states.length);
    states.forEach(({ kernel }, id) => {
      if (id < items.initial.length || columnOf[items.next[kernel[0] - 1]] >= 0) return;
      for (let index = 0; index < kernel.length; index++) reads.addRow(id, restFirst, kernel[index]);
    });

    states.forEach(({ kernel, symbols, targets }, id) => {
      let row = firstRow[id];
      for (let index = 0; index < kernel.length; index++) rowOfItem[kernel[index]] = row++;
      for (let index = 0; index < symbols.length; index++) {
        if (columnOf[symbols[index]] >= 0) continue;
        sets.addRow(row, reads, targets[index]);
        rowOfGoto[symbols[index]] = row++;
      }
      for (let index = 0; index < symbols.length; index++) {
        const isGoto = columnOf[symbols[index]] < 0;
        const advanced = states[targets[index]].kernel;
        const advancedRow = firstRow[targets[index]];
        for (let at = 0; at < advanced.length; at++) {
          const item = advanced[at];
          const origin = items.isKernel(item - 1) ? rowOfItem[item - 1] : rowOfGoto[items.lhs[item]];
          inclusions.add(advancedRow + at, origin);
          if (isGoto && restNullable[item]) inclusions.add(rowOfGoto[symbols[index]], origin);
        }
      }
    });
    return inclusions;
  }
}
