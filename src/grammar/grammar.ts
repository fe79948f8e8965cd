import type { Span } from '../source';
import type { Code } from '../syntax/code';

/** An index into `Grammar.symbols`: the id that generated parsers show in `symbols_`. */
export type SymbolId = number;
/** An index into `Grammar.productions`. */
export type ProductionId = number;

export const ACCEPT_SYMBOL: SymbolId = 0;
export const END_SYMBOL: SymbolId = 1;
export const ERROR_SYMBOL: SymbolId = 2;

export interface Precedence {
  /** From 1; a higher level binds tighter. */
  level: number;
  associativity: 'left' | 'right' | 'nonassoc' | 'precedence';
  span: Span;
}

export interface GrammarSymbol {
  name: string;
  terminal: boolean;
  /** A nonterminal's definition; a terminal's declaration, or else its first use. */
  span: Span;
  /** Empty for a terminal. */
  productions: ProductionId[];
  precedence?: Precedence;
  /** A string alias or description, for messages. */
  description?: string;
  /** What a syntax error says in place of the tokens that start this rule. */
  label?: string;
  /** For a token, the first use in a rule that is in quotes. The text is its name or its alias. */
  quoted?: { text: string; span: Span };
  /** On a rule and a quoted token that are written with the same name, that name. The rule's `name` is then `<name>`. */
  sharedName?: string;
  /** Where `%contextual` names it. */
  contextualAt?: Span;
  /** The rule is `%inline`. Once it is expanded, the symbol is in no production, and only `Expansion`s have it. */
  inline?: boolean;
  /** For an instance of one of the grammar's own templates, such as `pair(a, b)`, the template's name. */
  template?: string;
  /** The TypeScript type of its value. */
  type?: Code;
  /** From `%missing`: the body of a function that returns a token's value where a repair has inserted it. */
  missingValue?: Code;
  /** Named by `%token` or a precedence line, or written in quotes. */
  declared?: boolean;
  /**
   * Set when lowering made the symbol. A `gap` is a terminal that no rule uses. It holds an id that jison spends on
   * `name[alias]`, under that name, or one that fixed ids leave free, under the empty name.
   */
  madeFor?: 'ebnf' | 'template' | 'mid-rule' | 'gap';
}

/** A stretch of an action's text that stands for something on the parser's stack. */
export interface Reference {
  /** Indices into the action's `Code.text`. */
  start: number;
  end: number;
  /** `$n`, `@n`, jison-gho's `#n` and `##n`, in that order. */
  kind: 'value' | 'location' | 'symbol-id' | 'stack-index';
  /**
   * Entries below the top of the stack when the action runs: 0 is the last symbol before the action, and a
   * negative depth is out of range. `result` is `$$` or `@$`.
   */
  depth: number | 'result';
  /** The symbol there, where the rule tells. `#TOKEN#` has this alone, with the depth `result`. */
  symbol?: SymbolId;
}

export interface Action {
  code: Code;
  /** In the order of the text. */
  references: Reference[];
  /** The code is an expression whose value becomes `$$`, without a final semicolon. */
  expression: boolean;
  /** What the action can call its symbols, for suggestions. Only set where the code has something like `$name`. */
  names?: string[];
  /** The same for the left side and the later symbols, which a mid-rule action cannot see. */
  namesOutOfSight?: string[];
}

export interface Production {
  lhs: SymbolId;
  rhs: SymbolId[];
  /** The level that the dialect's rule or `%prec` gives it; 0 for none. */
  precedence: number;
  /** The name after `%prec`. */
  precedenceName?: { name: string; span: Span };
  action?: Action;
  /** The alternative without its action. */
  span: Span;
  /** One for each symbol of `rhs`. */
  rhsSpans: Span[];
  /** Set if inlining made the production. It then has no `action`: the actions are those of the expansion. */
  expansion?: Expansion;
}

/**
 * A production as it was written, with the alternatives that inlining put in place of some of its symbols. A reduction
 * works out the value of each part from left to right, and then runs the action of `production` on those values.
 */
export interface Expansion {
  /** Has no `expansion` itself, and need not be in `Grammar.productions`. */
  production: Production;
  /** One for each symbol of `production.rhs`: undefined where that symbol is on the parser's stack. */
  parts: (Expansion | undefined)[];
}

/** `%insert`: an empty token that the parser may take where the next token does not fit. */
export interface Insertion {
  token: SymbolId;
  /** The body of a function that sees `yytext`, `yyskipped` and `yy`, and returns whether to insert the token. */
  code: Code;
  /** Where the directive names the token. */
  span: Span;
}

export interface Parameter {
  name: string;
  /** Declared by `%param` or `%lex-param`, so lexer actions see it too. */
  inLexer?: boolean;
  type?: Code;
}

/** Values of `%options` and like directives, by camel-case name. */
export type Options = Record<string, unknown>;

/**
 * A grammar in plain BNF, numbered. Production 0 is `$accept: start $end`. Each further entry has a production of the
 * same form, and those come last.
 */
export interface Grammar {
  symbols: GrammarSymbol[];
  productions: Production[];
  start: SymbolId;
  /** The start symbols, of which the first is `start`. They are in the order of the productions of `$accept`. */
  entries: SymbolId[];
  /** Tokens whose lexer rules match only where the parser can take the token. */
  contextual: SymbolId[];
  /** In the order written. */
  insertions: Insertion[];
  /** The grammar before inlining, if any was done. Its symbols have the same ids here. */
  written?: Grammar;
  /** Further names of symbols, such as `EOF` where it is the end of input. */
  synonyms: Map<string, SymbolId>;
  /** Every name on a precedence line, also those that only `%prec` uses. */
  precedences: Map<string, Precedence>;
  /** `%expect` and `%expect-rr`. */
  expectedConflicts: { shiftReduce?: number; reduceReduce?: number; span?: Span };
  parameters: Parameter[];
  /** The TypeScript type of `yy`. */
  sharedStateType?: Code;
  options: Options;
  /** `%code imports`, and Bison's `%code top` and `%code requires`: runs first, outside the module's closure. */
  imports: Code[];
  /** `%code init` and `%code required`: runs before `parser` exists. */
  init: Code[];
  prologue: Code[];
  epilogue: Code[];
  /** Runs before each reduction, in the scope of the actions. */
  actionPrelude: Code[];
}

export function nameAsWritten({ name, sharedName }: GrammarSymbol): string {
  return sharedName ?? name;
}
