// Chooses one action for a cell that several want. Precedence and associativity can decide between a shift and a
// reduction, as in yacc. Whatever they leave open is a conflict, and is decided by default.
//
// jison and Bison differ over two reductions, and over a cell with three or more actions. Grammars depend on the
// outcome, so both ways are here and the dialect picks one.
import type { TableSwitches } from '../dialect';
import type { Grammar, ProductionId, SymbolId } from '../grammar/grammar';
import { type Cell, FORBIDDEN, type Resolution, reduceBy, type StateId } from './table';

/** A cell with more than one action, before precedence is applied. The term is Denny and Malloy's: see `ielr.ts`. */
export interface Inadequacy {
  state: StateId;
  token: SymbolId;
  /** The shift or `ACCEPT`, if there is one. */
  shift: Cell | undefined;
  /** In the order of the state's items. */
  reductions: ProductionId[];
}

/** Picks the cell's action, and adds each decision to `log`. There must be at least one action to pick. */
export function resolve(grammar: Grammar, switches: TableSwitches, inadequacy: Inadequacy, log: Resolution[]): Cell {
  return switches.reduceReduceWinner === 'first-item'
    ? resolveInItemOrder(grammar, inadequacy, log)
    : resolveInRuleOrder(grammar, inadequacy, log);
}

/** Decides between a shift and a reduction by the levels of the token and the production. The default is to shift. */
function comparePrecedence(
  grammar: Grammar,
  { state, token }: Inadequacy,
  production: ProductionId,
  shift: Cell,
): Resolution {
  const level = grammar.productions[production].precedence;
  const operator = grammar.symbols[token].precedence;
  let chosen = shift;
  let by: Resolution['by'] = 'default';
  if (operator && level !== 0) {
    if (level !== operator.level) {
      by = 'precedence';
      if (level > operator.level) chosen = reduceBy(production);
    } else if (operator.associativity !== 'precedence') {
      by = 'associativity';
      if (operator.associativity === 'left') chosen = reduceBy(production);
      if (operator.associativity === 'nonassoc') chosen = FORBIDDEN;
    }
  }
  return { state, token, production, rival: shift, chosen, by };
}

/**
 * jison's way. The reductions come in the order of their items, and each is compared with what the cell holds by then.
 * A cell that `%nonassoc` has emptied is like any empty cell, so the next reduction refills it.
 */
function resolveInItemOrder(grammar: Grammar, inadequacy: Inadequacy, log: Resolution[]): Cell {
  const { state, token, shift, reductions } = inadequacy;
  let cell = shift ?? FORBIDDEN;
  for (let index = 0; index < reductions.length; index++) {
    const production = reductions[index];
    if (cell === FORBIDDEN) {
      cell = reduceBy(production);
    } else if (cell === shift) {
      const resolution = comparePrecedence(grammar, inadequacy, production, shift);
      log.push(resolution);
      cell = resolution.chosen;
    } else {
      log.push({ state, token, production, rival: cell, chosen: cell, by: 'default' });
    }
  }
  return cell;
}

/**
 * Bison's way. First precedence removes actions. Of those that remain the shift wins, or else the earliest rule, unless
 * `%nonassoc` has made the token an error.
 */
function resolveInRuleOrder(grammar: Grammar, inadequacy: Inadequacy, log: Resolution[]): Cell {
  const { state, token } = inadequacy;
  let { shift } = inadequacy;
  let forbidden = false;
  const remaining: ProductionId[] = [];
  for (const production of inadequacy.reductions.toSorted((a, b) => a - b)) {
    const resolution = shift === undefined ? undefined : comparePrecedence(grammar, inadequacy, production, shift);
    if (!resolution || resolution.by === 'default') {
      remaining.push(production);
      continue;
    }
    log.push(resolution);
    if (resolution.chosen !== shift) shift = undefined;
    if (resolution.chosen === FORBIDDEN) forbidden = true;
    if (resolution.chosen === reduceBy(production)) remaining.push(production);
  }
  if (forbidden && remaining.length === 0) return FORBIDDEN;
  const rival = shift ?? reduceBy(remaining.shift() as ProductionId);
  const chosen = forbidden ? FORBIDDEN : rival;
  for (const production of remaining) log.push({ state, token, production, rival, chosen, by: 'default' });
  return chosen;
}
