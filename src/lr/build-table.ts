// Turns an automaton into a parse table. A state's transitions become its shifts and gotos, and each of its reductions
// goes into the cells of its lookaheads. Where several actions want one cell, `resolve` chooses.
import type { TableSwitches } from '../dialect';
import { END_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../grammar/grammar';
import { type Analysis, analyse } from './analysis';
import type { Automaton, State } from './automaton';
import { checkLimit } from './limits';
import { Pool } from './pool';
import { type Inadequacy, resolve } from './resolve';
import { RowBuilder } from './row-builder';
import {
  ACCEPT,
  type Cell,
  isReduction,
  type ParseTable,
  productionOf,
  type Resolution,
  type Row,
  reduceBy,
  type StateId,
} from './table';

export interface TableOptions {
  /** jison's option for LALR: a state with one reduction and no shift reduces on every token. */
  onDemandLookahead?: boolean;
}

/** Fills the table and resolves its conflicts. Rows may share their arrays with each other and with the automaton. */
export function buildTable(
  grammar: Grammar,
  automaton: Automaton,
  switches: TableSwitches,
  options: TableOptions = {},
): ParseTable {
  const analysis = analyse(grammar);
  const filler = new RowFiller(analysis, automaton, switches);
  const skipsLookaheads = options.onDemandLookahead === true && automaton.type === 'lalr';
  const defaultReductions = new Int32Array(automaton.states.length);
  let entries = 0;
  const rows = automaton.states.map((state, id) => {
    if (state.reductions.length === 0 && !state.accepts) return { symbols: state.symbols, cells: state.targets };
    const row = filler.fill(id, skipsLookaheads && isConsistent(analysis, state));
    defaultReductions[id] = defaultReduction(analysis, row, switches);
    entries += row.cells.length;
    checkLimit(grammar, 'table entries', entries);
    return row;
  });
  return { rows, entryStates: [...analysis.items.initial.keys()], defaultReductions, resolutions: filler.resolutions };
}

/** Whether a state has one reduction and no other action, so that it needs no lookahead to choose. */
function isConsistent({ isNonterminal }: Analysis, { reductions, accepts, symbols }: State): boolean {
  return reductions.length === 1 && !accepts && symbols.every((symbol) => isNonterminal[symbol]);
}

/**
 * The production that a row reduces by without reading a token, or 0. jison allows this only in a row of one cell,
 * and the other dialects wherever every token's cell holds the same reduction.
 */
function defaultReduction({ isNonterminal }: Analysis, { symbols, cells }: Row, switches: TableSwitches): ProductionId {
  if (switches.defaultReductions === 'single-entry' && cells.length !== 1) return 0;
  let common: Cell | undefined;
  for (let index = 0; index < cells.length; index++) {
    if (isNonterminal[symbols[index]]) continue;
    common ??= cells[index];
    if (cells[index] !== common) return 0;
  }
  return common !== undefined && isReduction(common) ? productionOf(common) : 0;
}

class RowFiller {
  readonly resolutions: Resolution[] = [];

  private readonly analysis: Analysis;
  private readonly automaton: Automaton;
  private readonly switches: TableSwitches;
  private readonly builder: RowBuilder;
  private readonly pool = new Pool();
  /** Many reductions have equal lookaheads, so each set is turned into a list once. The key is the set's hash. */
  private readonly tokenLists = new Map<number, { row: number; tokens: Int32Array }>();

  constructor(analysis: Analysis, automaton: Automaton, switches: TableSwitches) {
    this.analysis = analysis;
    this.automaton = automaton;
    this.switches = switches;
    this.builder = new RowBuilder(analysis.grammar.symbols.length);
  }

  fill(id: StateId, reducesOnEveryToken: boolean): Row {
    const state = this.automaton.states[id];
    const lookaheads = state.reductions.map((production) =>
      reducesOnEveryToken ? Int32Array.from(this.analysis.tokens) : this.lookaheadsOf(id, production),
    );
    // Most states do nothing but reduce by one production. Their rows share the list of its lookaheads.
    if (lookaheads.length === 1 && state.symbols.length === 0 && !state.accepts) {
      const [symbols] = lookaheads;
      return { symbols, cells: this.pool.take(symbols.length).fill(reduceBy(state.reductions[0])) };
    }
    return this.combineActions(id, state, lookaheads);
  }

  private lookaheadsOf(id: StateId, production: ProductionId): Int32Array {
    const { sets } = this.automaton.lookaheads;
    const row = this.automaton.lookaheads.rowOf(id, production);
    const hash = sets.hashRow(row);
    const known = this.tokenLists.get(hash);
    if (known && sets.rowsAreEqual(known.row, row)) return known.tokens;
    const list = this.analysis.tokensIn(sets, row);
    const tokens = this.pool.take(list.length);
    tokens.set(list);
    this.tokenLists.set(hash, { row, tokens });
    return tokens;
  }

  /** `lookaheads` has the tokens of each of the state's reductions. */
  private combineActions(id: StateId, state: State, lookaheads: Int32Array[]): Row {
    const { builder } = this;
    const { symbols, targets, reductions, accepts } = state;
    builder.start(symbols, targets);
    if (accepts) builder.set(END_SYMBOL, ACCEPT);

    const inadequacies = new Map<SymbolId, Inadequacy>();
    reductions.forEach((production, index) => {
      for (const token of builder.fillEmpty(lookaheads[index], reduceBy(production))) {
        const inadequacy = inadequacies.get(token) ?? startInadequacy(id, token, builder.get(token));
        inadequacy.reductions.push(production);
        inadequacies.set(token, inadequacy);
      }
    });
    inadequacies.forEach((inadequacy, token) => {
      builder.set(token, resolve(this.analysis.grammar, this.switches, inadequacy, this.resolutions));
    });
    return builder.finish();
  }
}

function startInadequacy(state: StateId, token: SymbolId, firstAction: Cell): Inadequacy {
  return isReduction(firstAction)
    ? { state, token, shift: undefined, reductions: [productionOf(firstAction)] }
    : { state, token, shift: firstAction, reductions: [] };
}
