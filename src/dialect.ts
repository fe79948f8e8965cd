export type DialectName = 'jison' | 'gho' | 'bison';

export type ParserType = 'lr0' | 'slr' | 'lalr' | 'ielr' | 'lr';

/** How a lexer's text is read. */
export interface LexerFileSwitches {
  /** Whose quoting, escapes and operators a pattern has. */
  patternSyntax: 'jison' | 'gho' | 'flex';
  /** Whether `\b` follows a pattern that ends in a word character; `on-request` is `easy_keyword_rules`. */
  appendWordBoundary: 'always' | 'on-request' | 'never';
  /** Which rule wins unless `%options flex` says otherwise. */
  matching: 'first' | 'longest';
  undeclaredCondition: 'error' | 'exclusive';
  /**
   * Where a lexer action ends:
   * - `line-or-brace`: at its closing brace if it opens with one, else with the line;
   * - `indented`: before the next line that is not indented;
   * - `balanced-line`: with the first line that leaves no bracket open.
   */
  lexerActionEnd: 'line-or-brace' | 'indented' | 'balanced-line';
  /** When `%{ %}` among a lexer's definitions runs. */
  definitionCode: 'before-each-action' | 'once';
  /** The grammar's `%options` reach the lexer. */
  lexerInheritsOptions: boolean;
}

/** How a table is filled and its conflicts are settled. */
export interface TableSwitches {
  /** Which of two reductions wins: the item that comes first in the state, or the rule first in the file. */
  reduceReduceWinner: 'first-item' | 'first-rule';
  /**
   * When a state reduces without reading a token:
   * - `single-entry`: its row has one entry, gotos included;
   * - `uniform-row`: all its token entries are one reduction, and `%nonassoc` emptied none;
   * - `consistent`: it has one reduction and no item that shifts a token.
   */
  defaultReductions: 'single-entry' | 'uniform-row' | 'consistent';
}

/** How generated parsers and lexers behave. */
export interface RuntimeSwitches {
  /** The wording of syntax errors, unless `%options errors=precise` overrides it. */
  errorText: 'jison' | 'gho' | 'precise';
  /** The procedure that `error` rules follow. */
  recovery: 'jison' | 'gho' | 'yacc';
  /** Accepting gives `true`, the start symbol's value, or that value with `true` in place of undefined. */
  acceptResult: 'true' | 'value' | 'value-or-true';
  /** An empty rule's location is that of the entry below it, the point where that entry ends, or undefined. */
  emptyLocation: 'previous' | 'point' | 'none';
  /** Locations have a `range` without `%options ranges`. */
  alwaysRanges: boolean;
  /** `input`, `unput` and `more` count as jison's do, and the end of input keeps the last token's location. */
  jisonPositions: boolean;
  /** Hooks, error classes and the further methods of jison-gho's parsers and lexers. */
  ghoInterface: boolean;
  /** Generated code runs in strict mode in every module type. */
  strictMode: boolean;
}

/** Everything that differs between dialects. Stages read a switch; none asks for the name. */
export interface Dialect extends LexerFileSwitches, TableSwitches, RuntimeSwitches {
  name: DialectName;
  defaultParserType: ParserType;
  unknownDirective: 'warning' | 'error';
}

const jison: Dialect = {
  name: 'jison',
  defaultParserType: 'lalr',
  unknownDirective: 'warning',
  patternSyntax: 'jison',
  appendWordBoundary: 'always',
  matching: 'first',
  undeclaredCondition: 'error',
  lexerActionEnd: 'line-or-brace',
  definitionCode: 'before-each-action',
  lexerInheritsOptions: false,
  reduceReduceWinner: 'first-item',
  defaultReductions: 'single-entry',
  errorText: 'jison',
  recovery: 'jison',
  acceptResult: 'true',
  emptyLocation: 'previous',
  alwaysRanges: false,
  jisonPositions: true,
  ghoInterface: false,
  strictMode: false,
};

const gho: Dialect = {
  name: 'gho',
  defaultParserType: 'lalr',
  unknownDirective: 'warning',
  patternSyntax: 'gho',
  appendWordBoundary: 'on-request',
  matching: 'first',
  undeclaredCondition: 'exclusive',
  lexerActionEnd: 'indented',
  definitionCode: 'before-each-action',
  lexerInheritsOptions: true,
  reduceReduceWinner: 'first-item',
  defaultReductions: 'uniform-row',
  errorText: 'gho',
  recovery: 'gho',
  acceptResult: 'value-or-true',
  emptyLocation: 'none',
  alwaysRanges: true,
  jisonPositions: false,
  ghoInterface: true,
  strictMode: false,
};

const bison: Dialect = {
  name: 'bison',
  defaultParserType: 'ielr',
  unknownDirective: 'error',
  patternSyntax: 'flex',
  appendWordBoundary: 'never',
  matching: 'longest',
  undeclaredCondition: 'error',
  lexerActionEnd: 'balanced-line',
  definitionCode: 'once',
  lexerInheritsOptions: true,
  reduceReduceWinner: 'first-rule',
  defaultReductions: 'consistent',
  errorText: 'precise',
  recovery: 'yacc',
  acceptResult: 'value',
  emptyLocation: 'point',
  alwaysRanges: true,
  jisonPositions: false,
  ghoInterface: false,
  strictMode: true,
};

export const DIALECTS: Record<DialectName, Dialect> = { jison, gho, bison };
