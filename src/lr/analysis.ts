// The facts about a grammar that need no automaton: its items, which symbols are nullable (can derive the empty
// string), FIRST (the tokens that a symbol can start with) and FOLLOW (the tokens that can come after it).
//
// Sets of tokens are rows of a `BitMatrix`. Symbol ids mix tokens and nonterminals, so the tokens are numbered again,
// as columns, which keeps the rows short.
import type { Grammar, SymbolId } from '../grammar/grammar';
import { BitMatrix } from './bit-matrix';
import { Inclusions } from './inclusions';
import { ACCEPTS, type ItemId, Items, REDUCES } from './items';
import { checkLimit } from './limits';

export class Analysis {
  readonly grammar: Grammar;
  readonly items: Items;
  /** The token of each column, in order of id. */
  readonly tokens: SymbolId[] = [];
  /** The column of each token, and -1 for other symbols. */
  readonly columnOf: Int32Array;
  /** 1 for each nonterminal. */
  readonly isNonterminal: Uint8Array;
  /** 1 for each symbol that derives the empty string. */
  readonly nullable: Uint8Array;
  /** FIRST of each symbol. */
  readonly first: BitMatrix;
  /** For each item, 1 if all that follows the dot is nullable. */
  readonly restNullable: Uint8Array;
  /** For each item, FIRST of what follows the dot. */
  readonly restFirst: BitMatrix;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.items = new Items(grammar);
    this.columnOf = new Int32Array(grammar.symbols.length).fill(-1);
    this.isNonterminal = new Uint8Array(grammar.symbols.length);
    grammar.symbols.forEach(({ terminal, madeFor }, id) => {
      if (!terminal) this.isNonterminal[id] = 1;
      else if (madeFor !== 'gap') this.columnOf[id] = this.tokens.push(id) - 1;
    });
    this.nullable = findNullable(grammar);
    this.first = this.findFirst();
    this.restNullable = new Uint8Array(this.items.count);
    this.restFirst = this.tokenSets(this.items.count);
    for (let id = 0; id < grammar.productions.length; id++) {
      this.fillRestSets(this.items.first[id], grammar.productions[id].rhs);
    }
  }

  /** A new matrix of empty sets of tokens. */
  tokenSets(rows: number): BitMatrix {
    checkLimit(this.grammar, 'bytes of lookahead sets', (rows * this.tokens.length) / 8);
    return new BitMatrix(rows, this.tokens.length);
  }

  tokensIn(sets: BitMatrix, row: number): SymbolId[] {
    return sets.columns(row).map((column) => this.tokens[column]);
  }

  /** FOLLOW of each nonterminal. By `a: x • b y`, FOLLOW(b) has FIRST(y), and FOLLOW(a) too if `y` is nullable. */
  followSets(): BitMatrix {
    const { items, grammar } = this;
    const follow = this.tokenSets(grammar.symbols.length);
    const inclusions = new Inclusions(grammar.symbols.length);
    for (let item = 0; item < items.count; item++) {
      const symbol = items.next[item];
      if (symbol === REDUCES || symbol === ACCEPTS || !this.isNonterminal[symbol]) continue;
      follow.addRow(symbol, this.restFirst, item + 1);
      if (this.restNullable[item + 1]) inclusions.add(symbol, items.lhs[item]);
    }
    inclusions.solve(follow);
    return follow;
  }

  /** A token starts with itself. A production starts as its symbols do, up to the first that is not nullable. */
  private findFirst(): BitMatrix {
    const { symbols, productions } = this.grammar;
    const first = this.tokenSets(symbols.length);
    const inclusions = new Inclusions(symbols.length);
    for (let column = 0; column < this.tokens.length; column++) first.add(this.tokens[column], column);
    for (let id = 0; id < productions.length; id++) {
      const { lhs, rhs } = productions[id];
      for (let at = 0; at < rhs.length; at++) {
        inclusions.add(lhs, rhs[at]);
        if (!this.nullable[rhs[at]]) break;
      }
    }
    inclusions.solve(first);
    return first;
  }

  /** Fills `restFirst` and `restNullable` for the items of one production, from its end backwards. */
  private fillRestSets(first: ItemId, rhs: SymbolId[]): void {
    this.restNullable[first + rhs.length] = 1;
    for (let dot = rhs.length - 1; dot >= 0; dot--) {
      const item = first + dot;
      this.restFirst.addRow(item, this.first, rhs[dot]);
      if (!this.nullable[rhs[dot]]) continue;
      this.restFirst.addRow(item, this.restFirst, item + 1);
      this.restNullable[item] = this.restNullable[item + 1];
    }
  }
}

/** A production is nullable once all its symbols are known to be, so each counts down the symbols still in doubt. */
function findNullable({ symbols, productions }: Grammar): Uint8Array {
  const nullable = new Uint8Array(symbols.length);
  const inDoubt = productions.map(({ rhs }) => rhs.length);
  const uses: number[][] = symbols.map(() => []);
  const found: SymbolId[] = [];
  productions.forEach(({ lhs, rhs }, id) => {
    if (rhs.length === 0) found.push(lhs);
    for (let at = 0; at < rhs.length; at++) uses[rhs[at]].push(id);
  });
  for (const symbol of found) {
    if (nullable[symbol]) continue;
    nullable[symbol] = 1;
    for (const id of uses[symbol]) if (--inDoubt[id] === 0) found.push(productions[id].lhs);
  }
  return nullable;
}

const analyses = new WeakMap<Grammar, Analysis>();

/** A grammar is analysed once, however many stages ask. */
export function analyse(grammar: Grammar): Analysis {
  let analysis = analyses.get(grammar);
  if (!analysis) {
    analysis = new Analysis(grammar);
    analyses.set(grammar, analysis);
  }
  return analysis;
}
