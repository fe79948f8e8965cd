import { ACCEPT, type ParseTable, type Resolution } from './table';

export interface ConflictCounts {
  shiftReduce: number;
  reduceReduce: number;
}

export function isShiftReduce({ rival }: Resolution): boolean {
  return rival >= ACCEPT;
}

/** The decisions that nothing in the grammar settles, but for those in states that precedence has cut off. */
export function findConflicts({ rows, entryStates, resolutions }: ParseTable): Resolution[] {
  const conflicts = resolutions.filter(({ by }) => by === 'default');
  if (conflicts.length === 0 || !resolutions.some(({ rival, chosen }) => rival > 0 && chosen !== rival))
    return conflicts;
  const isReached = new Uint8Array(rows.length);
  const reached = [...entryStates];
  for (const entry of entryStates) isReached[entry] = 1;
  for (let at = 0; at < reached.length; at++) {
    const { cells } = rows[reached[at]];
    for (let index = 0; index < cells.length; index++) {
      const target = cells[index];
      if (target <= 0 || isReached[target]) continue;
      isReached[target] = 1;
      reached.push(target);
    }
  }
  return conflicts.filter(({ state }) => isReached[state]);
}

/** As Bison counts: a cell has at most one shift/reduce conflict, and a reduce/reduce one for each further reduction. */
export function countConflicts(conflicts: Resolution[]): ConflictCounts {
  const cells = new Set(conflicts.filter(isShiftReduce).map(({ state, token }) => `${state} ${token}`));
  return { shiftReduce: cells.size, reduceReduce: conflicts.length - cells.size };
}
