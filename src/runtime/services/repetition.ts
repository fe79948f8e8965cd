/** The two states that were on top of the stack, and how high it was. */
export type Visit = [height: number, below: number, state: number];

/**
 * Notes a step of a parser whose lookahead stays the same, and tells whether it will go on forever. It will exactly if
 * two states are on top for a second time and the lower has not been popped in between: what followed the first time
 * depended on nothing deeper.
 */
export function visitsAgain(visits: Visit[], height: number, below: number, state: number): boolean {
  while (visits.length && visits[visits.length - 1][0] > height) visits.pop();
  if (visits.some((visit) => visit[1] === below && visit[2] === state)) return true;
  visits.push([height, below, state]);
  return false;
}
