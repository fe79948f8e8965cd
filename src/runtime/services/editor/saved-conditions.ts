// Saved copies of a lexer's stack of start conditions. One is made for each token, and the stack of a lexer that calls
// `begin` and never `popState` grows with the text, so the copies share their lower parts.

/** The top of a saved stack. The empty stack is undefined. */
export interface SavedConditions {
  name: string;
  below: SavedConditions | undefined;
  length: number;
}

/** Below this many unchanged entries in a row, the rest of a stack is taken to be unchanged too. */
const CONDITIONS_IN_REACH = 32;

function heightOfSaved(saved: SavedConditions | undefined): number {
  return saved ? saved.length : 0;
}

export function withConditions(below: SavedConditions | undefined, names: string[]): SavedConditions | undefined {
  for (const name of names) below = { name, below, length: heightOfSaved(below) + 1 };
  return below;
}

/** A copy of `stack`, which shares what is unchanged with the copy that was made last. */
export function saveConditions(stack: string[], last: SavedConditions | undefined): SavedConditions | undefined {
  let shared = last;
  for (let entry = last; entry && heightOfSaved(shared) - entry.length < CONDITIONS_IN_REACH; entry = entry.below) {
    if (entry.length > stack.length || entry.name !== stack[entry.length - 1]) shared = entry.below;
  }
  return withConditions(shared, stack.slice(heightOfSaved(shared)));
}

/** Changes `stack`, of which `current` is a copy, into `wanted`. */
export function restoreConditions(
  stack: string[],
  current: SavedConditions | undefined,
  wanted: SavedConditions | undefined,
): void {
  const names: string[] = [];
  while (wanted !== current) {
    if (wanted && wanted.length >= heightOfSaved(current)) {
      names.push(wanted.name);
      wanted = wanted.below;
    } else {
      current = current?.below;
    }
  }
  stack.length = heightOfSaved(wanted);
  for (const name of names.reverse()) stack.push(name);
}

/** The top entries as an array, on which an action can be tried, and the rest of the stack. */
export function topConditions(below: SavedConditions | undefined) {
  const names: string[] = [];
  for (; below && names.length < CONDITIONS_IN_REACH; below = below.below) names.push(below.name);
  return { names: names.reverse(), below };
}
