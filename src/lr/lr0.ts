import type { SymbolId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import type { State } from './automaton';
import { type ItemId, type Items, REDUCES } from './items';
import { checkLimit, checkStateCount } from './limits';
import { Pool } from './pool';
import type { StateId } from './table';

/** The LR(0) states of a grammar (Knuth, 1965), in jison's numbering. */
export function buildLr0({ grammar, items }: Analysis): State[] {
  const builder = new Builder(items, grammar.symbols.length);
  const states: State[] = [];
  let itemsSeen = 0;
  while (states.length < builder.kernels.length) {
    const kernel = builder.kernels[states.length];
    const closure = items.closure(kernel);
    states.push(builder.expand(kernel, closure));
    itemsSeen += closure.length;
    checkLimit(grammar, 'items in all states', itemsSeen);
    checkStateCount(grammar, builder.kernels.length);
  }
  return states;
}

class Builder {
  readonly kernels: ItemId[][];

  private readonly items: Items;
  private readonly pool = new Pool();
  /** Most kernels are one item, and need no hashing. */
  private readonly stateOfItem: Int32Array;
  private readonly statesByHash = new Map<number, StateId[]>();

  // The state at hand: its items, linked into one list for each symbol after the dot.
  private stamp = 0;
  private readonly itemStamp: Int32Array;
  private readonly symbolStamp: Int32Array;
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly link: Int32Array;
  private readonly symbolsInOrder: Int32Array;
  private readonly target: Int32Array;

  constructor(items: Items, symbolCount: number) {
    this.items = items;
    this.kernels = items.initial.map((item) => [item]);
    this.stateOfItem = new Int32Array(items.count);
    this.itemStamp = new Int32Array(items.count);
    this.link = new Int32Array(items.count);
    this.symbolStamp = new Int32Array(symbolCount);
    this.head = new Int32Array(symbolCount);
    this.tail = new Int32Array(symbolCount);
    this.symbolsInOrder = new Int32Array(symbolCount);
    this.target = new Int32Array(symbolCount);
  }

  expand(kernel: ItemId[], closure: Int32Array): State {
    const { itemStamp, symbolStamp, head, tail, link, symbolsInOrder, target } = this;
    const { next, production } = this.items;
    const stamp = ++this.stamp;
    const reductions: number[] = [];
    let accepts = false;
    let count = 0;
    for (let at = 0; at < closure.length; at++) {
      const item = closure[at];
      const symbol = next[item];
      if (symbol < 0) {
        if (symbol === REDUCES) reductions.push(production[item]);
        else accepts = true;
        continue;
      }
      if (symbolStamp[symbol] === stamp) link[tail[symbol]] = item;
      else {
        symbolStamp[symbol] = stamp;
        symbolsInOrder[count++] = symbol;
        head[symbol] = item;
      }
      tail[symbol] = item;
      link[item] = -1;
      itemStamp[item] = stamp;
    }

    const symbols = this.pool.take(count);
    const targets = this.pool.take(count);
    for (let index = 0; index < count; index++) {
      const symbol = symbolsInOrder[index];
      symbols[index] = symbol;
      target[symbol] = this.successor(symbol);
    }
    if (count > 1) symbols.sort();
    for (let index = 0; index < count; index++) targets[index] = target[symbols[index]];
    return { kernel, symbols, targets, reductions, accepts };
  }

  private successor(symbol: SymbolId): StateId {
    const { link } = this;
    const first = this.head[symbol];
    if (link[first] < 0) {
      this.stateOfItem[first] ||= this.addState(first);
      return this.stateOfItem[first];
    }
    // A sum, since the same items in another order are the same state.
    let hash = 0;
    let size = 0;
    for (let item = first; item >= 0; item = link[item]) {
      const mixed = Math.imul(item, 0x2c1b3c6d);
      hash = (hash + ((mixed ^ (mixed >> 15)) & 0x3fffffff)) & 0x3fffffff;
      size++;
    }
    let candidates = this.statesByHash.get(hash);
    if (!candidates) {
      candidates = [];
      this.statesByHash.set(hash, candidates);
    }
    for (let index = 0; index < candidates.length; index++) {
      const kernel = this.kernels[candidates[index]];
      if (kernel.length === size && this.leadsTo(symbol, kernel)) return candidates[index];
    }
    const state = this.addState(first);
    candidates.push(state);
    return state;
  }

  private leadsTo(symbol: SymbolId, kernel: ItemId[]): boolean {
    for (let index = 0; index < kernel.length; index++) {
      if (this.itemStamp[kernel[index] - 1] !== this.stamp) return false;
    }
    return this.items.next[kernel[0] - 1] === symbol;
  }

  private addState(first: ItemId): StateId {
    const kernel = [first + 1];
    for (let item = this.link[first]; item >= 0; item = this.link[item]) kernel.push(item + 1);
    return this.kernels.push(kernel) - 1;
  }
}
