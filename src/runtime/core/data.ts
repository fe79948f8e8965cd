// What differs from grammar to grammar. The emitter gives each of these a value, if the module refers to it.

/** A start condition. `rules` and `inclusive` are for hosts to read. */
export interface Condition {
  rules: number[];
  inclusive: boolean;
  /** The DFA's start state, and the one at the start of a line. */
  start: number;
  anchoredStart?: number;
  /** The state of a rule such as `\s+`, which only skips and has no rival. Without one, a number that is no state. */
  blank: number;
  /** Rules left to a regex, each with a `1` at the classes that it can start with. */
  fallbacks?: [rule: number, firstClasses: string][];
}

export declare const conditions: Record<string, Condition>;
/** Pairs of a length and a class, for each run of code units. */
export declare const packedClasses: string;
export declare const packedTransitions: string;
export declare const CLASS_COUNT: number;
/** For each DFA state, one more than the rule that it accepts. */
export declare const packedAccepts: string;
/** For each accepting DFA state, the code units that it has read past the end of its match. */
export declare const packedLookaheads: string;
/** For each DFA state, the token that is spelt by the one text that leads there, if its rule returns that text. */
export declare const packedOwnTexts: string;
/** For each lexer rule, the token that it always gives, or `SKIPS` or `RUNS_ACTION`. */
export declare const ruleTokens: (number | string)[];
/** Each rule's pattern, without the `^(?:` and `)` around it. */
export declare const ruleSources: string[];
export declare const regexFlags: string;
/** The whole source and the flags of each rule whose regex is not made that way. */
export declare const oddRegexes: Record<number, [string, string] | undefined>;
/** For a rule with trailing context of no fixed length, a regex for the part of its match to keep. */
export declare const ruleHeads: Record<number, RegExp | undefined>;

export declare const symbolNames: string[];
export declare const symbolSynonyms: [name: string, id: number][];
export declare const packedSymbolKinds: string;
export declare const packedLeftSides: string;
export declare const packedLengths: string;
/** For each production, the number of its action's case, or `NO_ACTION`. */
export declare const packedActions: string;
/** For each case outside the parse loop, the action function that has it. */
export declare const packedActionFunctions: string;
export declare const packedRows: string;
export declare const packedRowHeads: string;
/** The number of symbols, and one for tokens that the grammar does not know. */
export declare const ROW_WIDTH: number;
