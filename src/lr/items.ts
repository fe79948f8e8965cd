import { ACCEPT_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../grammar/grammar';

/** A production with a dot in it. Adding 1 moves the dot over a symbol. */
export type ItemId = number;

/** In place of a symbol after the dot: the production is complete. */
export const REDUCES = -1;
/** In place of a symbol after the dot: the end of input, which is accepted here and not shifted. */
export const ACCEPTS = -2;

/** The items of a grammar, as parallel arrays. */
export class Items {
  readonly count: number;
  /** For each production, the item with the dot at the start. */
  readonly first: Int32Array;
  readonly production: Int32Array;
  readonly lhs: Int32Array;
  readonly dot: Int32Array;
  /** The symbol after the dot, `REDUCES` or `ACCEPTS`. */
  readonly next: Int32Array;
  /** For each symbol, the first item of each of its productions. */
  readonly starts: ItemId[][];
  /** For each start symbol, the item `$accept: • start $end`. The state with the same index has it as its kernel. */
  readonly initial: ItemId[];

  private readonly queue: Int32Array;
  private readonly expandedIn: Int32Array;
  private closures = 0;

  constructor({ productions, symbols }: Grammar) {
    this.count = productions.reduce((sum, { rhs }) => sum + rhs.length + 1, 0);
    this.first = new Int32Array(productions.length);
    this.production = new Int32Array(this.count);
    this.lhs = new Int32Array(this.count);
    this.dot = new Int32Array(this.count);
    this.next = new Int32Array(this.count);
    this.queue = new Int32Array(this.count);
    this.expandedIn = new Int32Array(symbols.length);
    let item = 0;
    for (let id = 0; id < productions.length; id++) {
      this.number(id, productions[id].lhs, productions[id].rhs, item);
      item += productions[id].rhs.length + 1;
    }
    this.starts = symbols.map((symbol) => symbol.productions.map((id) => this.first[id]));
    this.initial = this.starts[ACCEPT_SYMBOL];
    for (const item of this.initial) this.next[item + 1] = ACCEPTS;
  }

  private number(production: ProductionId, lhs: SymbolId, rhs: SymbolId[], first: ItemId): void {
    this.first[production] = first;
    for (let dot = 0; dot <= rhs.length; dot++) {
      this.production[first + dot] = production;
      this.lhs[first + dot] = lhs;
      this.dot[first + dot] = dot;
      this.next[first + dot] = dot < rhs.length ? rhs[dot] : REDUCES;
    }
  }

  /** The item with the dot at the end. */
  last(production: ProductionId): ItemId {
    return (production + 1 < this.first.length ? this.first[production + 1] : this.count) - 1;
  }

  isKernel(item: ItemId): boolean {
    return this.dot[item] > 0 || this.lhs[item] === ACCEPT_SYMBOL;
  }

  /** The kernel, then the items that it implies, breadth first. The next call overwrites the result. */
  closure(kernel: ItemId[]): Int32Array {
    const { queue, expandedIn, next, starts } = this;
    const stamp = ++this.closures;
    let size = 0;
    for (; size < kernel.length; size++) queue[size] = kernel[size];
    for (let at = 0; at < size; at++) {
      const symbol = next[queue[at]];
      if (symbol < 0 || expandedIn[symbol] === stamp) continue;
      expandedIn[symbol] = stamp;
      const added = starts[symbol];
      for (let index = 0; index < added.length; index++) queue[size++] = added[index];
    }
    return queue.subarray(0, size);
  }
}
