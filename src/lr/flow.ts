import type { SymbolId } from '../grammar/grammar';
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
  /** Indices of the kernel items whose lookaheads it inherits, in ascending order. */
  inherits: number[];
}

/** A row for each goto of a state: a set of tokens and then a set of kernel items, so that one pass solves both. */
interface Gotos {
  rowOf: Map<SymbolId, number>;
  sets: BitMatrix;
  origins: Origin[];
}

/**
 * How lookaheads pass through the LR(0) states: `always_follows` and `follow_kernel_items` of Denny and Malloy (2010),
 * worked out for a state when it is first asked about.
 */
export class Flow {
  private readonly analysis: Analysis;
  private readonly cores: State[];
  private readonly gotos: (Gotos | undefined)[];
  private readonly kernelOrigins: Origin[] = [];
  private readonly noTokens: BitMatrix;

  constructor(analysis: Analysis, cores: State[]) {
    this.analysis = analysis;
    this.cores = cores;
    this.gotos = new Array(cores.length);
    this.noTokens = analysis.tokenSets(1);
  }

  /** Whether questions about a state are now cheap. */
  isSolved(core: StateId): boolean {
    return this.gotos[core] !== undefined;
  }

  /** The origin of the lookaheads that any of these items of a state has. */
  originOfAny(core: StateId, items: ItemId[]): Origin {
    if (items.length === 1) return this.originOf(core, items[0]);
    const always = this.analysis.tokenSets(1);
    const inherits = new Set<number>();
    for (const origin of new Set(items.map((item) => this.originOf(core, item)))) {
      always.addRow(0, origin.always, 0);
      for (const index of origin.inherits) inherits.add(index);
    }
    return { always, inherits: [...inherits].sort((a, b) => a - b) };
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

  private originOf(core: StateId, item: ItemId): Origin {
    const { items } = this.analysis;
    const { kernel } = this.cores[core];
    if (items.isKernel(item)) {
      const index = kernel.indexOf(item);
      this.kernelOrigins[index] ??= { always: this.noTokens, inherits: [index] };
      return this.kernelOrigins[index];
    }
    this.gotos[core] ??= this.solve(this.cores[core]);
    const { rowOf, sets, origins } = this.gotos[core];
    const row = rowOf.get(items.lhs[item]) as number;
    if (!origins[row]) {
      const always = this.analysis.tokenSets(1);
      always.bits.set(sets.bits.subarray(row * sets.words, row * sets.words + always.words));
      const inherits: number[] = [];
      for (let index = 0; index < kernel.length; index++)
        if (sets.has(row, always.words * 32 + index)) inherits.push(index);
      origins[row] = { always, inherits };
    }
    return origins[row];
  }

  private solve({ kernel, symbols, targets }: State): Gotos {
    const { items, columnOf, restFirst, restNullable } = this.analysis;
    const rowOf = new Map<SymbolId, number>();
    for (let at = 0; at < symbols.length; at++) if (columnOf[symbols[at]] < 0) rowOf.set(symbols[at], rowOf.size);
    const firstKernelColumn = this.noTokens.words * 32;
    const sets = new BitMatrix(rowOf.size, firstKernelColumn + kernel.length);
    const inclusions = new Inclusions(rowOf.size);
    for (let at = 0, row = 0; at < symbols.length; at++) {
      if (columnOf[symbols[at]] >= 0) continue;
      const advanced = this.cores[targets[at]].kernel;
      for (let index = 0; index < advanced.length; index++) {
        const item = advanced[index];
        sets.addRow(row, restFirst, item);
        if (!restNullable[item]) continue;
        if (items.isKernel(item - 1)) sets.add(row, firstKernelColumn + kernel.indexOf(item - 1));
        else inclusions.add(row, rowOf.get(items.lhs[item]) as number);
      }
      row++;
    }
    inclusions.solve(sets);
    return { rowOf, sets, origins: new Array(rowOf.size) };
  }
}
