// What the services know of a grammar. The emitter gives each of these a value, if the module refers to it.
import type { Condition } from '../core/data';

/** The aliases and descriptions of symbols. */
export declare const symbolDescriptions: Record<number, string | undefined>;
/** What a message says for a token, where that is not its alias or its name: mostly its spellings, in quotes. */
export declare const tokenWords: Record<number, string | string[] | undefined>;
/** The tokens of `%insert` that the lexer never gives. */
export declare const insertOnlyTokens: number[];
/** By the DFA state at which it is clear what kind of token has begun, what a message calls that token. */
export declare const tokenBeginnings: Record<number, string | undefined>;

/** A label holds in the states in which one of its rules can start, and in `states`, where one has been inlined. */
export type Label = [label: string, firstTokens: number[], rules: number[], states: number[]];

/** A rule comes before those that it can start with. */
export declare const labels: Label[];
/**
 * For each state that can only take a keyword towards being a name: the class of keywords that it reduces to, or at the
 * last step the name token. Any other state has 0.
 */
export declare const packedNameSteps: string;
/** The cells that `%nonassoc` emptied, and those that hold a conflict, each as `state * ROW_WIDTH + symbol`. */
export declare const forbiddenCells: number[];
export declare const conflictCells: number[];

/** A lexer rule that can give a `%contextual` token. It is in no condition's DFA, and has start states of its own. */
export interface ContextualRule extends Pick<Condition, 'start' | 'anchoredStart' | 'fallbacks'> {
  rule: number;
  /** The rule is tried only if the parser can take one of these. It is empty if the rule can give others too. */
  tokens: number[];
  /** Its matches have a greatest length, so trying it costs less than asking the parser. */
  isShort: boolean;
  /** It returns its text, so a shorter match may give a token that fits. */
  givesOwnText: boolean;
}

export declare const contextualRules: ContextualRule[];
export declare const contextualTokens: number[];
/** The contextual rules of which only the action can tell what token they give. */
export declare const undecidedRules: number[];
/** The tokens of `%insert`, in the order of their declarations. */
export declare const insertedTokens: number[];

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
