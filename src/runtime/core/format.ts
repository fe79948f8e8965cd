// The table format, which the generator and the runtime share.

/**
 * A number is written five bits a digit, low bits first; a digit's sixth bit says that more follow. The digits are the
 * 64 characters from `?` to `~`, counted round from this one, so that small numbers compress like the code beside them.
 */
export const ZERO_DIGIT = 97;

// A cell of the parse table is a state to shift or go to if it is positive, and otherwise one of the two below, or a
// reduction by the production `~cell`.
export const ERROR_CELL = 0;
/** This is the reduction by production 0. */
export const ACCEPT_CELL = -1;
/** Only packed rows have this, in place of their commonest reduction. Rows that differ only in that then look alike. */
export const MAIN_REDUCTION = -1000000;

// A row's head is twice the production of its main reduction, plus this bit if that needs no lookahead.
export const REDUCES_BY_DEFAULT = 1;

// The kinds of symbol.
export const NONTERMINAL = 0;
export const PLAIN_TOKEN = 1;
/** A token whose value some action reads, so that its text must be cut from the input. */
export const TOKEN_WITH_VALUE = 2;

/** The lookahead has not been read. */
export const NO_SYMBOL = 0;
export const END_TOKEN = 1;
export const ERROR_TOKEN = 2;
/** A character that no rule matches, where `error` rules get a chance to recover from it. */
export const INVALID_TOKEN = -1;

/** The action of a production whose value is that of its first symbol. */
export const NO_ACTION = 0;

// What a lexer rule gives, unless that is always the same token.
export const SKIPS = 0;
export const RUNS_ACTION = -1;

/** No lexer rule matches. */
export const NO_RULE = -1;
/** The scanner cannot tell which one does. */
export const UNKNOWN_RULE = -2;
/** The state of the DFA that nothing leaves. */
export const DEAD_STATE = 0;
/** In place of the state for white space, where a start condition has none. */
export const NO_BLANK = 1000000;
/** The class of characters that the DFA reads the end of input as. */
export const END_CLASS = 0;

/** A message lists no more choices than this. */
export const MAX_CHOICES = 30;
