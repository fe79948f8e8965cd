// The scanner, which is what this folder hands to the rest of the generator.
/** The class that the end of input is read as. No character is in it. */
export const END_CLASS = 0;
/** The state that nothing leaves. */
export const DEAD_STATE = 0;

/** A rule that the DFA leaves to a backtracking regex. */
export interface FallbackRule {
  rule: number;
  /** What keeps it out of the DFA, as a phrase for messages: "a backreference". */
  reason: string;
  /** The classes that a match can start with; all of them, `END_CLASS` too, if it can be empty. */
  firstClasses: number[];
}

/**
 * One minimal DFA over classes of UTF-16 code units, with a start state for each start condition.
 *
 * To match, follow transitions from the start state until `DEAD_STATE`, reading `END_CLASS` once after the last
 * character. The last accepting state entered gives the rule, and the match ends `lookahead` units before the
 * position after that transition; `END_CLASS` counts as one unit. The start state is not looked at, so an empty
 * match is accepted after one transition with a lookahead of 1.
 */
export interface Scanner {
  classCount: number;
  /** Code units from `rangeStarts[i]` up to the next start, or to 0xffff, are in class `rangeClasses[i]`. */
  rangeStarts: number[];
  rangeClasses: number[];
  stateCount: number;
  /** The next state, at `state * classCount + class`. */
  transitions: Int32Array;
  /** For each state, the rule that it accepts, or -1. */
  acceptedRule: Int32Array;
  /** For each accepting state, the units read past the end of its match. */
  lookahead: Int32Array;
  /** For each start condition. The two differ only where a rule has `atLineStart`. */
  starts: { midLine: number; lineStart: number }[];
  /** In rule order. */
  fallbacks: FallbackRule[];
  /**
   * Rules whose trailing context or lookahead has no fixed length, so that the DFA's match runs past their end. The
   * regex, run with the rule's flags on that match, matches the part to keep.
   */
  heads: { rule: number; pattern: string }[];
}

/** A state's transitions, by class. */
export function rowOf({ transitions, classCount }: Scanner, state: number): Int32Array {
  return transitions.subarray(state * classCount, (state + 1) * classCount);
}

/** Every start state, by condition. One may occur several times. */
export function startStates({ starts }: Scanner): number[] {
  return starts.flatMap(({ midLine, lineStart }) => [midLine, lineStart]);
}

/** Whether some rule applies only at the start of a line. */
export function hasLineAnchors({ starts }: Scanner): boolean {
  return starts.some(({ midLine, lineStart }) => midLine !== lineStart);
}
