// The textbook's GOTO function for one state: for each symbol, the kernel that it leads to.
//
// Nearly all of these kernels belong to states that are known already. Making a list for each would keep the garbage
// collector busy, so each symbol has one list that is filled again for every state.
import type { SymbolId } from '../grammar/grammar';
import type { State } from './automaton';
import type { ItemId } from './items';
import type { Kernels } from './kernels';
import { Pool } from './pool';

export class Successors {
  private readonly pool = new Pool();
  /** The kernel after a symbol is the first `kernelSize[symbol]` items of `kernelAfter[symbol]`. */
  private readonly kernelAfter: ItemId[][];
  private readonly kernelSize: Int32Array;
  private readonly stateAfter: Int32Array;
  /** The first `symbolCount` of these have a kernel. They are in the order of their first items. */
  private readonly symbols: Int32Array;
  private symbolCount = 0;

  constructor(symbolsInGrammar: number) {
    this.kernelAfter = Array.from({ length: symbolsInGrammar }, () => [0]);
    this.kernelSize = new Int32Array(symbolsInGrammar);
    this.stateAfter = new Int32Array(symbolsInGrammar);
    this.symbols = new Int32Array(symbolsInGrammar);
  }

  /** Adds an item to the kernel that a symbol leads to. */
  add(symbol: SymbolId, item: ItemId): void {
    const index = this.kernelSize[symbol]++;
    if (index === 0) this.symbols[this.symbolCount++] = symbol;
    this.kernelAfter[symbol][index] = item;
  }

  /** Finds or adds the state of each kernel. This object is then empty, and ready for the next state. */
  toTransitions(kernels: Kernels): Pick<State, 'symbols' | 'targets'> {
    const { kernelAfter, kernelSize, stateAfter, symbolCount } = this;
    const symbols = this.pool.take(symbolCount);
    const targets = this.pool.take(symbolCount);
    for (let index = 0; index < symbolCount; index++) {
      const symbol = this.symbols[index];
      symbols[index] = symbol;
      stateAfter[symbol] = kernels.stateOf(kernelAfter[symbol], kernelSize[symbol]);
      kernelSize[symbol] = 0;
    }
    this.symbolCount = 0;
    // New states had to be numbered in the order of the items, but a state lists its transitions by symbol.
    if (symbolCount > 1) symbols.sort();
    for (let index = 0; index < symbolCount; index++) targets[index] = stateAfter[symbols[index]];
    return { symbols, targets };
  }
}
