// Where an item's lookaheads come from, within one state. Splitting states and finding counterexamples both need this,
// because they follow lookaheads along single paths, and `lalr.ts` gives only the union over all paths.
//
// Take a state with the kernel item `a: x • b y`. The items of `b` have FIRST(y) as lookaheads however the state was
// reached: those are generated spontaneously. If `y` can be empty they also have whatever the kernel item has: those
// are propagated. In Denny and Malloy's IELR(1) paper these two are `always_follows` and `follow_kernel_items`.
import type { SymbolId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import type { State } from './automaton';
import { BitMatrix } from './bit-matrix';
import { Inclusions } from './inclusions';
import type { ItemId } from './items';
import type { StateId } from './table';

export interface LookaheadSources {
  /** The tokens that the item has however its state was reached, in row 0. */
  spontaneous: BitMatrix;
  /** The kernel items whose lookaheads propagate to it, as ascending indices into the kernel. */
  kernelItems: number[];
}

/** The sources for each goto of one state, which are also those for the closure's items of that nonterminal. */
interface GotoSources {
  rowOf: Map<SymbolId, number>;
  /** Each row has columns for tokens and then for kernel items. Both obey the same inclusions, so one pass serves. */
  sets: BitMatrix;
  /** The rows that have been asked for, taken apart. */
  unpacked: LookaheadSources[];
}

/** Solves each state when it is first asked about. Most never are. */
export class Propagation {
  private readonly analysis: Analysis;
  private readonly cores: State[];
  private readonly gotos: (GotoSources | undefined)[];
  /** A kernel item is its own only source. These are shared by all states, by index into the kernel. */
  private readonly kernelSources: LookaheadSources[] = [];
  /** The matrices that `propagate` returns, by their number of rows. */
  private readonly results: BitMatrix[] = [];
  private readonly noTokens: BitMatrix;
  private readonly firstKernelColumn: number;

  constructor(analysis: Analysis, cores: State[]) {
    this.analysis = analysis;
    this.cores = cores;
    this.gotos = new Array(cores.length);
    this.noTokens = analysis.tokenSets(1);
    this.firstKernelColumn = this.noTokens.words * 32;
  }

  /** Whether a state has been solved, so that further questions about it are cheap. */
  isSolved(core: StateId): boolean {
    return this.gotos[core] !== undefined;
  }

  /** The union of the sources of some items of a state. */
  sourcesOfAny(core: StateId, items: ItemId[]): LookaheadSources {
    if (items.length === 1) return this.sourcesOf(core, items[0]);
    const spontaneous = this.analysis.tokenSets(1);
    const kernelItems = new Set<number>();
    for (const sources of new Set(items.map((item) => this.sourcesOf(core, item)))) {
      spontaneous.addAll(sources.spontaneous);
      for (const index of sources.kernelItems) kernelItems.add(index);
    }
    return { spontaneous, kernelItems: [...kernelItems].sort((a, b) => a - b) };
  }

  /**
   * From the lookaheads of a state's kernel items, computes those of the kernel items of one of its successors. Most
   * results equal one that the caller has already, so the next call reuses the matrix. Copy it to keep it.
   */
  propagate(core: StateId, lookaheads: BitMatrix, successor: StateId): BitMatrix {
    const { kernel } = this.cores[successor];
    this.results[kernel.length] ??= this.analysis.tokenSets(kernel.length);
    const result = this.results[kernel.length];
    result.clear();
    for (let index = 0; index < kernel.length; index++) {
      const { spontaneous, kernelItems } = this.sourcesOf(core, kernel[index] - 1);
      result.addRow(index, spontaneous, 0);
      for (let at = 0; at < kernelItems.length; at++) result.addRow(index, lookaheads, kernelItems[at]);
    }
    return result;
  }

  private sourcesOf(core: StateId, item: ItemId): LookaheadSources {
    const { items } = this.analysis;
    const { kernel } = this.cores[core];
    if (items.isKernel(item)) {
      const index = kernel.indexOf(item);
      this.kernelSources[index] ??= { spontaneous: this.noTokens, kernelItems: [index] };
      return this.kernelSources[index];
    }
    this.gotos[core] ??= this.solve(this.cores[core]);
    const { rowOf, sets, unpacked } = this.gotos[core];
    const row = rowOf.get(items.lhs[item]) as number;
    unpacked[row] ??= this.unpack(sets, row, kernel.length);
    return unpacked[row];
  }

  private unpack(sets: BitMatrix, row: number, kernelSize: number): LookaheadSources {
    const spontaneous = this.analysis.tokenSets(1);
    spontaneous.bits.set(sets.bits.subarray(row * sets.words, row * sets.words + spontaneous.words));
    const kernelItems: number[] = [];
    for (let index = 0; index < kernelSize; index++) {
      if (sets.has(row, this.firstKernelColumn + index)) kernelItems.push(index);
    }
    return { spontaneous, kernelItems };
  }

  private solve({ kernel, symbols, targets }: State): GotoSources {
    const { items, isNonterminal, restFirst, restNullable } = this.analysis;
    const rowOf = new Map<SymbolId, number>();
    for (let at = 0; at < symbols.length; at++) if (isNonterminal[symbols[at]]) rowOf.set(symbols[at], rowOf.size);
    const sets = new BitMatrix(rowOf.size, this.firstKernelColumn + kernel.length);
    const inclusions = new Inclusions(rowOf.size);
    for (let at = 0, row = 0; at < symbols.length; at++) {
      if (!isNonterminal[symbols[at]]) continue;
      // The kernel of a goto's target holds the items that have its nonterminal after the dot, one step on.
      const targetKernel = this.cores[targets[at]].kernel;
      for (let index = 0; index < targetKernel.length; index++) {
        const advanced = targetKernel[index];
        sets.addRow(row, restFirst, advanced);
        if (!restNullable[advanced]) continue;
        const item = advanced - 1;
        if (items.isKernel(item)) sets.add(row, this.firstKernelColumn + kernel.indexOf(item));
        else inclusions.add(row, rowOf.get(items.lhs[item]) as number);
      }
      row++;
    }
    inclusions.solve(sets);
    return { rowOf, sets, unpacked: new Array(rowOf.size) };
  }
}
