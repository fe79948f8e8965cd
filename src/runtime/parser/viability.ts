import { uses } from '../features';
import { ACCEPT_CELL } from '../format';
import { type Visit, visitsAgain } from './repetition';
import { cellAt, isAction, leftSides, lengths } from './table';

/**
 * Whether the parser, with this stack, would shift or accept `symbol` after the reductions that it calls for. A row
 * alone cannot tell, since states are merged. This is lookahead correction (Denny and Malloy, "The IELR(1) algorithm
 * for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution", 2010).
 */
export function canTake(states: number[], top: number, symbol: number): boolean {
  const pushed: number[] = [];
  const current = () => (pushed.length ? pushed[pushed.length - 1] : states[top]);
  const visits: Visit[] = [];
  for (;;) {
    const cell = cellAt(current(), symbol);
    if (cell >= ACCEPT_CELL) return isAction(cell);
    const production = ACCEPT_CELL - cell;
    const popped = Math.min(lengths[production], pushed.length);
    pushed.length -= popped;
    top -= lengths[production] - popped;
    const below = current();
    pushed.push(cellAt(below, leftSides[production]));
    if (uses.cycles && visitsAgain(visits, top + pushed.length, below, current())) return false;
  }
}
