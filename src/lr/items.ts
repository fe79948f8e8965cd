// An item is a production with a dot at the point that the parser has reached. Items are numbered production by
// production, so an item is an integer, and moving its dot over a symbol is adding 1:
//
//     item   production and dot     next
//     3      list: • list ',' NAME  list
//     4      list: list • ',' NAME  ','
//     5      list: list ',' • NAME  NAME
//     6      list: list ',' NAME •  REDUCES
import { ACCEPT_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../grammar/grammar';

export type ItemId = number;

/** In place of a symbol after the dot: the production is complete. */
export const REDUCES = -1;
/** In place of a symbol after the dot: the item is `$accept: start • $end`, so the end of input is accepted. */
export const ACCEPTS = -2;

/** The items of a grammar. `production`, `lhs`, `dot` and `next` have an entry for each item. */
export class Items {
  readonly count: number;
  /** For each production, the item with the dot at the start. */
  readonly first: Int32Array;
  readonly production: Int32Array;
  readonly lhs: Int32Array;
  /** How many symbols are before the dot. */
  readonly dot: Int32Array;
  /** The symbol after the dot, `REDUCES` or `ACCEPTS`. */
  readonly next: Int32Array;
  /** For each symbol, the first item of each of its productions. */
  readonly starts: ItemId[][];
  /** For each start symbol, the item `$accept: • start $end`. The state with the same index has it as its kernel. */
  readonly initial: ItemId[];

  /** The space for the result of `closure`. */
  private readonly queue: Int32Array;
  /** For each symbol, the last call of `closure` that added its productions. Unlike a set, this needs no clearing. */
  private readonly expandedInCall: Int32Array;
  private closureCalls = 0;

  constructor({ productions, symbols }: Grammar) {
    this.count = productions.reduce((sum, { rhs }) => sum + rhs.length + 1, 0);
    this.first = new Int32Array(productions.length);
    this.production = new Int32Array(this.count);
    this.lhs = new Int32Array(this.count);
    this.dot = new Int32Array(this.count);
    this.next = new Int32Array(this.count);
    this.queue = new Int32Array(this.count);
    this.expandedInCall = new Int32Array(symbols.length);
    let item = 0;
    for (let id = 0; id < productions.length; id++) {
      this.addProduction(id, productions[id].lhs, productions[id].rhs, item);
      item += productions[id].rhs.length + 1;
    }
    this.starts = symbols.map((symbol) => symbol.productions.map((id) => this.first[id]));
    this.initial = this.starts[ACCEPT_SYMBOL];
    for (const item of this.initial) this.next[item + 1] = ACCEPTS;
  }

  private addProduction(production: ProductionId, lhs: SymbolId, rhs: SymbolId[], first: ItemId): void {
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

  /** Whether the item can be in a kernel. The others only ever enter a state through its closure. */
  isKernel(item: ItemId): boolean {
    return this.dot[item] > 0 || this.lhs[item] === ACCEPT_SYMBOL;
  }

  /**
   * All the items of a state: its kernel, and for each nonterminal after a dot, that nonterminal's productions with the
   * dot at the start. They are added breadth first. The next call overwrites the result.
   */
  closure(kernel: ItemId[]): Int32Array {
    const { queue, expandedInCall, next, starts } = this;
    const call = ++this.closureCalls;
    let size = 0;
    for (; size < kernel.length; size++) queue[size] = kernel[size];
    for (let at = 0; at < size; at++) {
      const symbol = next[queue[at]];
      if (symbol === REDUCES || symbol === ACCEPTS || expandedInCall[symbol] === call) continue;
      expandedInCall[symbol] = call;
      const added = starts[symbol];
      for (let index = 0; index < added.length; index++) queue[size++] = added[index];
    }
    return queue.subarray(0, size);
  }
}
