// What differs from grammar to grammar. The emitter gives each of these a value, if the module refers to it.

/** A start condition. `rules` and `inclusive` are jison's. */
export interface Condition {
  rules: number[];
  inclusive: boolean;
  /** The DFA's start state, and the one at the start of a line. */
  start: number;
  anchoredStart?: number;
  /** Rules left to a regex, each with a `1` at the classes that it can start with. */
  fallbacks?: [rule: number, firstClasses: string][];
}

export declare const conditions: Record<string, Condition>;
export declare const lexerOptions: Record<string, unknown>;
/** Pairs of a length and a class, for each run of code units. */
export declare const packedClasses: string;
export declare const packedTransitions: string;
/** A row of transitions is `1 << CLASS_BITS` wide. */
export declare const CLASS_BITS: number;
/** For each DFA state, one more than the rule that it accepts. */
export declare const packedAccepts: string;
export declare const packedLookaheads: string;
/** For each DFA state, twice the id of the token that it accepts, plus 1 if nothing leads on from it. */
export declare const packedStateTokens: string;
/** The state that the characters of white space lead to; if there is none, a number that is no state. */
export declare const BLANK_STATE: number;
/** For each rule, the token that it always gives; 0 if it only skips, and -1 if its action must run. */
export declare const ruleTokens: (number | string)[];
/** Each rule's pattern, without the `^(?:` and `)` around it. */
export declare const ruleSources: string[];
export declare const regexFlags: string;
/** The whole source and the flags of each rule whose regex is not made that way. */
export declare const oddRegexes: Record<number, [string, string] | undefined>;
export declare const ruleHeads: Record<number, RegExp | undefined>;

export declare const symbolNames: string[];
export declare const symbolSynonyms: [name: string, id: number][];
/** How messages name symbols, where that is not by their names. */
export declare const symbolDescriptions: Record<number, string | undefined>;
/** The descriptions that are a token's own text, which a sentence puts in quotes. */
export declare const literalAliases: string[];
/** For each symbol, 0 if it is no token, 1 if it is one, and 2 if its value is read too. */
export declare const packedSymbolKinds: string;
/** For each production: its left side, its length, and which `$n` is its value, or 0 if its action must run. */
export declare const packedLeftSides: string;
export declare const packedLengths: string;
export declare const packedValueSources: string;
/** For each production, which of the action functions has its action. */
export declare const packedActionParts: string;
export declare const packedRows: string;
/** Column 0 of each row of the table, as signed numbers. */
export declare const packedRowHeads: string;
/** The number of symbols, and one for tokens that the grammar does not know. */
export declare const ROW_WIDTH: number;
export declare const parameterNames: string[];
export declare const parserOptions: Record<string, unknown>;

/** What the lexer gives for INDENT, DEDENT and NEWLINE, and for the end of input besides `END_TOKEN`. */
export declare const layoutTokens: (number | string)[];
export declare const layoutEndTokens: (number | string)[];
/** Each token of `%brackets`, by name and by id, with 1 if it opens and -1 if it closes. */
export declare const bracketTokens: [token: number | string, step: number][];
/** The spaces in one level of indentation, or 0 for any. */
export declare const INDENT_WIDTH: number;

/** For each state's kernel items: the left side, the symbols before the dot, and the fewest tokens after it. */
export declare const packedKernels: string;
/** Nonterminals that the grammar's author did not write. */
export declare const helperSymbols: Record<number, 1 | undefined>;
export declare const spellings: Record<number, string | undefined>;
/** Tokens that the lexer gives at the end of input, such as jison's `EOF`. */
export declare const endSymbols: number[];
/** The ids of INDENT, DEDENT and NEWLINE under `%indent`. */
export declare const layoutSymbols: number[];
/** Start conditions for the inside of strings, comments and the like. */
export declare const proseConditions: string[];
