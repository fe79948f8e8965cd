// What the generator and the editor functions must agree on.

/** In the distance to the end of a rule, a token that no input can hold counts as this many, so repairs avoid it. */
export const UNWRITABLE_COST = 20;
