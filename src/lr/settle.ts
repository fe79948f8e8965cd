import type { TableSwitches } from '../dialect';
import type { Grammar, ProductionId, SymbolId } from '../grammar/grammar';
import { type Cell, FORBIDDEN, type Resolution, type StateId } from './table';

/** The actions that want one cell. */
export interface Contest {
  state: StateId;
  token: SymbolId;
  /** The shift or accept, if there is one. */
  shift: Cell | undefined;
  /** In the order of the state's items. */
  reductions: ProductionId[];
}

/** Picks the action of a cell that has at least one, and adds each decision to `log`. */
export function settle(grammar: Grammar, switches: TableSwitches, contest: Contest, log: Resolution[]): Cell {
  return switches.reduceReduceWinner === 'first-item'
    ? settleInItemOrder(grammar, contest, log)
    : settleInRuleOrder(grammar, contest, log);
}

function weigh(grammar: Grammar, { state, token }: Contest, production: ProductionId, shift: Cell): Resolution {
  const level = grammar.productions[production].precedence;
  const operator = grammar.symbols[token].precedence;
  let chosen = shift;
  let by: Resolution['by'] = 'default';
  if (operator && level !== 0) {
    if (level !== operator.level) {
      by = 'precedence';
      if (level > operator.level) chosen = ~production;
    } else if (operator.associativity !== 'precedence') {
      by = 'associativity';
      if (operator.associativity === 'left') chosen = ~production;
      if (operator.associativity === 'nonassoc') chosen = FORBIDDEN;
    }
  }
  return { state, token, production, rival: shift, chosen, by };
}

/** jison's way: each reduction meets what the cell holds by then, and takes a cell that `%nonassoc` emptied. */
function settleInItemOrder(grammar: Grammar, contest: Contest, log: Resolution[]): Cell {
  const { state, token, shift, reductions } = contest;
  let cell = shift ?? FORBIDDEN;
  for (let index = 0; index < reductions.length; index++) {
    const production = reductions[index];
    if (cell === FORBIDDEN) cell = ~production;
    else if (cell !== shift) log.push({ state, token, production, rival: cell, chosen: cell, by: 'default' });
    else {
      const resolution = weigh(grammar, contest, production, shift);
      log.push(resolution);
      cell = resolution.chosen;
    }
  }
  return cell;
}

/** Bison's way: precedence first removes actions, and of those left the shift or else the earliest rule wins. */
function settleInRuleOrder(grammar: Grammar, contest: Contest, log: Resolution[]): Cell {
  const { state, token } = contest;
  let { shift } = contest;
  let forbidden = false;
  const left: ProductionId[] = [];
  for (const production of contest.reductions.toSorted((a, b) => a - b)) {
    const resolution = shift === undefined ? undefined : weigh(grammar, contest, production, shift);
    if (!resolution || resolution.by === 'default') {
      left.push(production);
      continue;
    }
    log.push(resolution);
    if (resolution.chosen !== shift) shift = undefined;
    if (resolution.chosen === FORBIDDEN) forbidden = true;
    if (resolution.chosen === ~production) left.push(production);
  }
  if (forbidden && left.length === 0) return FORBIDDEN;
  const rival = shift ?? ~(left.shift() as ProductionId);
  const chosen = forbidden ? FORBIDDEN : rival;
  for (const production of left) log.push({ state, token, production, rival, chosen, by: 'default' });
  return chosen;
}
