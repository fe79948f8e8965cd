// The table format, shared by the emitter and the runtime.

/** A number is written five bits a character, low bits first, from this code up. Bit six says that more follow. */
export const FIRST_DIGIT = 63;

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
