// The two buffers of `parseTree`: the log of the parser's steps, and the tree that is built from it.

// An entry of the log starts with one number. A reduction is its cell in the table, which is negative, and no more. A
// token is its symbol, followed by its two offsets.
export const TOKEN_ENTRY_SIZE = 3;
/** The parser has backed out of a dead end. The height of its stack follows. */
export const BACKED_OUT = 0;

/** Is added to the symbol of a token that a repair has inserted, in the log and in the tree. */
export const MISSING = 1073741824;

// A node is five numbers, and is known by the index of the first. Skipped text has no record: it is what lies between.
export const SYMBOL = 0;
export const FROM = 1;
export const TO = 2;
export const FIRST_CHILD = 3;
export const NEXT_SIBLING = 4;
export const NODE_SIZE = 5;
export const NO_NODE = 0;
/** The offsets of a rule without tokens. It lies wherever the node before it ends. */
export const NOWHERE = -1;

/** A step in `inlinedSteps`. */
export const TAKE_SYMBOL = 0;
