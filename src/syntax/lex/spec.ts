import type { Span } from '../../source';
import type { Code } from '../code';

export interface LexerRule {
  /** JavaScript regex source with macros expanded, to match at the start of the remaining input. */
  pattern: string;
  /** Regex flags: `i`, `s`, and `u` to match by code point. A RegExp given as a rule brings its own. */
  flags: string;
  /** A RegExp given as a rule is used as it is, so it may match further on in the input. */
  unanchored?: boolean;
  /** flex's `^`: the rule applies only at the start of a line. */
  atLineStart?: boolean;
  /** flex's `/`, and `$`: regex source that must follow. It counts in the length of the match but stays unread. */
  trailingContext?: string;
  /** Rules that share an action by `|` share the object. */
  action: Code;
  /** The pattern as written. */
  span: Span;
  /** The dialect added the rule. */
  implicit?: boolean;
  /** `%options literals` added the rule, and `span` is the quoted token in the grammar. */
  literal?: boolean;
}

export interface StartCondition {
  name: string;
  inclusive: boolean;
  /** Indices into `LexerSpec.rules`, ascending. */
  rules: number[];
  span: Span;
}

/** What `%indent`, `%brackets` and `%options indent-width` declare. */
export interface Layout {
  indent: string;
  dedent: string;
  newline: string;
  brackets: [open: string, close: string][];
  width?: number;
  span: Span;
  bracketsSpan?: Span;
}

/**
 * - `first`: the first rule that matches wins, and each matches as a backtracking regex does;
 * - `longest-rule`: each rule matches as a backtracking regex does, and the longest of those wins;
 * - `longest`: the longest text that any rule can match wins, as in flex, and no token is empty but at the end.
 *
 * Ties go to the earliest rule.
 */
export type Matching = 'first' | 'longest-rule' | 'longest';

/** The names that a lexer's code uses as flex's does, and that the grammar does not declare. The lexer provides them. */
export interface FlexNames {
  /** `BEGIN`, `yylval` and their like. */
  words: Set<string>;
  /** Tokens and start conditions, each a constant whose value is its name. Those named as a global is are left out. */
  symbols: Set<string>;
  /** From `%param` and `%lex-param`, each with its index among the further arguments of `parse`. */
  parameters: Map<string, number>;
}

/** A lexer with its dialect's pattern syntax translated away. */
export interface LexerSpec {
  rules: LexerRule[];
  /** `INITIAL` comes first. */
  conditions: StartCondition[];
  matching: Matching;
  /** As the generated lexer shows them in `options`. */
  options: Record<string, unknown>;
  layout?: Layout;
  flexNames?: FlexNames;
  /** Runs before each action, in the scope of the actions. */
  actionPrelude: Code[];
  /** Runs once, before `lexer` exists. */
  prologue: Code[];
  /** Runs once, after `lexer` exists. */
  epilogue: Code[];
  span: Span;
}
