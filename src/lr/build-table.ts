import type { TableSwitches } from '../dialect';
import { END_SYMBOL, type Grammar, type ProductionId } from '../grammar/grammar';
import { type Analysis, analyse } from './analysis';
import type { Automaton, State } from './automaton';
import { checkLimit } from './limits';
import { Pool } from './pool';
import { type Contest, settle } from './settle';
import { ACCEPT, type ParseTable, type Resolution, type Row, type StateId } from './table';

export interface TableOptions {
  /** jison's option for LALR: a state with one reduction and no shift reduces on every token. */
  onDemandLookahead?: boolean;
}

/** Fills the table and settles its conflicts. Rows may share their arrays with each other and with the automaton. */
export function buildTable(
  grammar: Grammar,
  automaton: Automaton,
  switches: TableSwitches,
  options: TableOptions = {},
): ParseTable {
  const analysis = analyse(grammar);
  const filler = new RowFiller(analysis, automaton, switches);
  const skipsLookaheads = options.onDemandLookahead && automaton.type === 'lalr';
  const defaultReductions = new Int32Array(automaton.states.length);
  let entries = 0;
  const rows = automaton.states.map((state, id) => {
    if (state.reductions.length === 0 && !state.accepts) return { symbols: state.symbols, cells: state.targets };
    const row = filler.fill(id, skipsLookaheads === true && isConsistent(analysis, state));
    defaultReductions[id] = defaultReduction(analysis, row, switches);
    entries += row.cells.length;
    checkLimit(grammar, 'table entries', entries);
    return row;
  });
  return { rows, entryStates: [...analysis.items.initial.keys()], defaultReductions, resolutions: filler.resolutions };
}

function isConsistent({ columnOf }: Analysis, { reductions, accepts, symbols }: State): boolean {
  return reductions.length === 1 && !accepts && symbols.every((symbol) => columnOf[symbol] < 0);
}

function defaultReduction({ columnOf }: Analysis, { symbols, cells }: Row, switches: TableSwitches): ProductionId {
  if (switches.defaultReductions === 'single-entry') return cells.length === 1 && cells[0] < 0 ? ~cells[0] : 0;
  let common = 0;
  for (let index = 0; index < cells.length; index++) {
    if (columnOf[symbols[index]] < 0) continue;
    if (cells[index] >= 0 || (common !== 0 && cells[index] !== common)) return 0;
    common = cells[index];
  }
  return common === 0 ? 0 : ~common;
}

class RowFiller {
  readonly resolutions: Resolution[] = [];

  private readonly analysis: Analysis;
  private readonly automaton: Automaton;
  private readonly switches: TableSwitches;
  private readonly pool = new Pool();
  /** Many reductions have equal lookaheads, and most rows are nothing else. */
  private readonly tokenLists = new Map<string, Int32Array>();

  // The row at hand. No action is 0 until contests are settled.
  private readonly cellOf: Int32Array;
  private readonly used: Int32Array;

  constructor(analysis: Analysis, automaton: Automaton, switches: TableSwitches) {
    this.analysis = analysis;
    this.automaton = automaton;
    this.switches = switches;
    this.cellOf = new Int32Array(analysis.columnOf.length);
    this.used = new Int32Array(analysis.columnOf.length);
  }

  fill(id: StateId, onEveryToken: boolean): Row {
    const state = this.automaton.states[id];
    const lookaheads = state.reductions.map((production) =>
      onEveryToken ? Int32Array.from(this.analysis.tokens) : this.lookaheadsOf(id, production),
    );
    if (lookaheads.length === 1 && state.symbols.length === 0 && !state.accepts) {
      return { symbols: lookaheads[0], cells: this.pool.take(lookaheads[0].length).fill(~state.reductions[0]) };
    }
    return this.merge(id, state, lookaheads);
  }

  private lookaheadsOf(id: StateId, production: ProductionId): Int32Array {
    const { sets } = this.automaton.lookaheads;
    const row = this.automaton.lookaheads.rowOf(id, production);
    const key = sets.bits.subarray(row * sets.words, (row + 1) * sets.words).join();
    let tokens = this.tokenLists.get(key);
    if (!tokens) {
      const list = this.analysis.tokensIn(sets, row);
      tokens = this.pool.take(list.length);
      tokens.set(list);
      this.tokenLists.set(key, tokens);
    }
    return tokens;
  }

  private merge(id: StateId, state: State, lookaheads: Int32Array[]): Row {
    const { cellOf, used } = this;
    let count = state.symbols.length;
    used.set(state.symbols);
    for (let index = 0; index < count; index++) cellOf[used[index]] = state.targets[index];
    if (state.accepts) {
      if (cellOf[END_SYMBOL] === 0) used[count++] = END_SYMBOL;
      cellOf[END_SYMBOL] = ACCEPT;
    }

    const contests = new Map<number, Contest>();
    for (let index = 0; index < lookaheads.length; index++) {
      const production = state.reductions[index];
      const tokens = lookaheads[index];
      for (let at = 0; at < tokens.length; at++) {
        const token = tokens[at];
        const held = cellOf[token];
        if (held === 0) {
          cellOf[token] = ~production;
          used[count++] = token;
        } else if (contests.has(token)) contests.get(token)?.reductions.push(production);
        else if (held >= ACCEPT) contests.set(token, { state: id, token, shift: held, reductions: [production] });
        else contests.set(token, { state: id, token, shift: undefined, reductions: [~held, production] });
      }
    }
    contests.forEach((contest, token) => {
      cellOf[token] = settle(this.analysis.grammar, this.switches, contest, this.resolutions);
    });

    const symbols = this.pool.take(count);
    const cells = this.pool.take(count);
    symbols.set(used.subarray(0, count));
    symbols.sort();
    for (let index = 0; index < count; index++) {
      cells[index] = cellOf[symbols[index]];
      cellOf[symbols[index]] = 0;
    }
    return { symbols, cells };
  }
}
