// What trees need to know of a grammar. The emitter gives each of these a value, if the module refers to it.

/** The rules whose nodes do not have the symbol's name. Those that make no node have the empty name. */
export declare const renamedRules: Record<number, string | undefined>;

/**
 * For each production that inlining has put named rules into, the steps that restore them. `TAKE_SYMBOL` takes the next
 * symbol of the right side. Any other step is a rule's symbol, followed by the count of the last results that it joins.
 */
export declare const inlinedSteps: Record<number, number[] | undefined>;

/** Characters that the lexer skips as it does white space, such as GraphQL's comma. */
export declare const spacingCharacters: string;

export type TokenKind = 'keyword' | 'operator' | 'punctuation' | 'bracket' | 'string' | 'number' | 'comment' | 'name';

/** What an editor needs to know of the tokens. It reads this from a root's `_vocabulary`, which is not for users. */
export interface Vocabulary {
  /** Each token's name, its kind if that can be told, and its text if it has only one. */
  tokens: [name: string, kind: TokenKind | null, spelling?: string][];
  /** Pairs of tokens that open and close something. A token may be in several pairs, or be an operator elsewhere. */
  brackets: [open: string, close: string][];
  /** The types of nodes that are not in `tokens`. */
  otherTypes?: string[];
  /** The tokens of `%indent`. */
  layout?: { indent: string; dedent: string; newline: string };
}

export declare const vocabulary: Vocabulary;

/** In the order of the entry states. */
export declare const startSymbols: number[];
