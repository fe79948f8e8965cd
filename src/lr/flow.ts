import type { Analysis } from './analysis';
import type { State } from './automaton';
import { BitMatrix } from './bit-matrix';
import { Inclusions } from './inclusions';
import type { ItemId } from './items';
import type { StateId } from './table';

/** Where an item's lookaheads come from within its state. */
export interface Origin {
  /** Tokens that it has however the state was reached, in row 0. */
  always: BitMatrix;
  /** Indices of the kernel items whose lookaheads it inherits. */
  inherits: number[];
}

interface StateFlow {
  ofKernelItem: Map<ItemId, Origin>;
  ofGoto: Map<number, Origin>;
}

/**
 * How lookaheads pass through the LR(0) states: `always_follows` and `follow_kernel_items` of Denny and Malloy (2010),
 * worked out for a state when it is first asked about.
 */
export class Flow {
  private readonly analysis: Analysis;
  private readonly cores: State[];
  private readonly flows: (StateFlow | undefined)[];
  private readonly noTokens: BitMatrix;

  constructor(analysis: Analysis, cores: State[]) {
    this.analysis = analysis;
    this.cores = cores;
    this.flows = new Array(cores.length);
    this.noTokens = analysis.tokenSets(1);
  }

  originOf(core: StateId, item: ItemId): Origin {
    this.flows[core] ??= this.trace(this.cores[core]);
    const { ofKernelItem, ofGoto } = this.flows[core];
    return ofKernelItem.get(item) ?? (ofGoto.get(this.analysis.items.lhs[item]) as Origin);
  }

  /** Given the lookaheads of a state's kernel items, those of the kernel items of a successor. */
  advance(core: StateId, lookaheads: BitMatrix, successor: StateId): BitMatrix {
    const { kernel } = this.cores[successor];
    const advanced = new BitMatrix(kernel.length, this.analysis.tokens.length);
    for (let index = 0; index < kernel.length; index++) {
      const { always, inherits } = this.originOf(core, kernel[index] - 1);
      advanced.addRow(index, always, 0);
      for (let at = 0; at < inherits.length; at++) advanced.addRow(index, lookaheads, inherits[at]);
    }
    return advanced;
  }

  private trace({ kernel, symbols, targets }: State): StateFlow {
    const { items, columnOf, tokens, restFirst, restNullable } = this.analysis;
    const kernelIndex = new Map(kernel.map((item, index) => [item, index]));
    const rowOfGoto = new Map<number, number>();
    for (const symbol of symbols) if (columnOf[symbol] < 0) rowOfGoto.set(symbol, rowOfGoto.size);

    // Each row is a set of tokens and then a set of kernel items, so one pass solves both.
    const { words } = this.noTokens;
    const sets = new BitMatrix(rowOfGoto.size, words * 32 + kernel.length);
    const inclusions = new Inclusions(rowOfGoto.size);
    symbols.forEach((symbol, index) => {
      const row = rowOfGoto.get(symbol);
      if (row === undefined) return;
      for (const item of this.cores[targets[index]].kernel) {
        sets.addRow(row, restFirst, item);
        if (!restNullable[item]) continue;
        const inherited = kernelIndex.get(item - 1);
        if (inherited === undefined) inclusions.add(row, rowOfGoto.get(items.lhs[item]) as number);
        else sets.add(row, words * 32 + inherited);
      }
    });
    inclusions.solve(sets);

    const flow: StateFlow = { ofKernelItem: new Map(), ofGoto: new Map() };
    for (const [item, index] of kernelIndex) flow.ofKernelItem.set(item, { always: this.noTokens, inherits: [index] });
    for (const [symbol, row] of rowOfGoto) {
      const always = new BitMatrix(1, tokens.length);
      for (let word = 0; word < words; word++) always.bits[word] = sets.bits[row * sets.words + word];
      const inherits: number[] = [];
      for (let index = 0; index < kernel.length; index++) if (sets.has(row, words * 32 + index)) inherits.push(index);
      flow.ofGoto.set(symbol, { always, inherits });
    }
    return flow;
  }
}
