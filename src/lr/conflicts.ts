// Picks out and counts a table's conflicts: the choices between actions that precedence did not decide. The counts are
// Bison's, so that a grammar's `%expect` holds in both tools.
import { isReduction, isShift, type ParseTable, type Resolution } from './table';

export interface ConflictCounts {
  shiftReduce: number;
  reduceReduce: number;
}

/** Accepting counts as shifting the end of input. */
export function isShiftReduce({ rival }: Resolution): boolean {
  return !isReduction(rival);
}

/** Whether precedence took a shift out of the table. */
export function removesShift({ rival, chosen }: Resolution): boolean {
  return isShift(rival) && chosen !== rival;
}

/** The table's conflicts. Removing a shift can leave states that no input reaches, and their conflicts do not count. */
export function findConflicts({ rows, entryStates, resolutions }: ParseTable): Resolution[] {
  const conflicts = resolutions.filter(({ by }) => by === 'default');
  if (conflicts.length === 0 || !resolutions.some(removesShift)) return conflicts;
  const isReached = new Uint8Array(rows.length);
  const reached = [...entryStates];
  for (const entry of entryStates) isReached[entry] = 1;
  for (let at = 0; at < reached.length; at++) {
    const { cells } = rows[reached[at]];
    for (let index = 0; index < cells.length; index++) {
      const target = cells[index];
      if (!isShift(target) || isReached[target]) continue;
      isReached[target] = 1;
      reached.push(target);
    }
  }
  return conflicts.filter(({ state }) => isReached[state]);
}

/** A cell has at most one shift/reduce conflict, and a reduce/reduce conflict for each further reduction. */
export function countConflicts(conflicts: Resolution[]): ConflictCounts {
  const cells = new Set(conflicts.filter(isShiftReduce).map(({ state, token }) => `${state} ${token}`));
  return { shiftReduce: cells.size, reduceReduce: conflicts.length - cells.size };
}
