// What only the editor functions know of a grammar. The emitter gives each of these a value, if the module refers to it.

/** The spellings of each token that has several. */
export declare const allSpellings: Record<number, string[] | undefined>;
/** Tokens that the module's lexer never gives. */
export declare const unlexedTokens: number[];
/** Tokens that stand between the items of a list. */
export declare const separatorTokens: number[];
/** Tokens with a spelling whose lexer action switches the start condition. */
export declare const switchingTokens: number[];
/** What parser actions do may change the tokens that the lexer gives. */
export declare const MAY_BE_STEERED: boolean;
