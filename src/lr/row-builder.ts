// A state has entries for few of a grammar's symbols, so its row of the table is stored sparsely: the symbols in
// ascending order, and a cell beside each. This builds such rows from cells that come in any order.
import type { SymbolId } from '../grammar/grammar';
import { Pool } from './pool';
import type { Cell, Row } from './table';

/** No cell has this value. */
const UNSET = 2 ** 30 - 1;

/** Builds one row after another, in scratch space that they share. */
export class RowBuilder {
  private readonly pool = new Pool();
  /** By symbol. */
  private readonly cells: Int32Array;
  /** The first `size` of these are the symbols that have been set. */
  private readonly symbols: Int32Array;
  private size = 0;

  constructor(symbolCount: number) {
    this.cells = new Int32Array(symbolCount).fill(UNSET);
    this.symbols = new Int32Array(symbolCount);
  }

  /** Begins a row with these cells. */
  start(symbols: Int32Array, cells: Int32Array): void {
    this.symbols.set(symbols);
    this.size = symbols.length;
    for (let index = 0; index < symbols.length; index++) this.cells[symbols[index]] = cells[index];
  }

  /** The symbol must have a cell. */
  get(symbol: SymbolId): Cell {
    return this.cells[symbol];
  }

  set(symbol: SymbolId, cell: Cell): void {
    if (this.cells[symbol] === UNSET) this.symbols[this.size++] = symbol;
    this.cells[symbol] = cell;
  }

  /** Gives the cell to each of the tokens that has none yet, and returns the other tokens. */
  fillEmpty(tokens: Int32Array, cell: Cell): SymbolId[] {
    const { cells, symbols } = this;
    const occupied: SymbolId[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (cells[token] === UNSET) {
        cells[token] = cell;
        symbols[this.size++] = token;
      } else {
        occupied.push(token);
      }
    }
    return occupied;
  }

  /** Returns the row, and clears the scratch space for the next. */
  finish(): Row {
    const { size } = this;
    const symbols = this.pool.take(size);
    const cells = this.pool.take(size);
    symbols.set(this.symbols.subarray(0, size));
    symbols.sort();
    for (let index = 0; index < size; index++) {
      cells[index] = this.cells[symbols[index]];
      this.cells[symbols[index]] = UNSET;
    }
    return { symbols, cells };
  }
}
