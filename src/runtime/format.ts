// The table format, shared by the emitter and the runtime.

/**
 * A number is written five bits a digit, low bits first; a digit's sixth bit says that more follow. The digits are the
 * 64 characters from `?` to `~`, counted round from this one, so that small numbers compress like the code beside them.
 */
export const ZERO_DIGIT = 97;

/** A cell that reduces by the production in its row's column 0. Rows that differ only in that production look alike. */
export const MAIN_REDUCTION = -1;
/** A cell that `%nonassoc` emptied. */
export const FORBIDDEN_CELL = -2;
/** A cell that holds a conflict. */
export const CONFLICT_CELL = -3;
/** Production `n` is the cell `ACCEPT_CELL - n`. A positive cell is a state, and 0 an error. */
export const ACCEPT_CELL = -4;

export const END_TOKEN = 1;
export const ERROR_TOKEN = 2;
/** A character that no rule matches, where `error` rules get a chance to recover from it. */
export const INVALID_TOKEN = -1;
