export type DialectName = 'jison' | 'gho' | 'bison';

export type ParserType = 'lr0' | 'slr' | 'lalr' | 'ielr' | 'lr';

/** How a grammar's text is read and numbered. */
export interface GrammarFileSwitches {
  /** Whose names, quoting, arrows and code delimiters a grammar has. */
  grammarSyntax: 'jison' | 'gho' | 'bison';
  /** Whose directives it has, besides those of every dialect. */
  directives: 'jison' | 'gho' | 'bison';
  strayCharacters: 'skip' | 'error';
  /** A rule may end without a semicolon, and declarations may stand between rules. */
  freeRuleLayout: boolean;
  /**
   * What groups and repetitions become:
   * - `first-value`: after `%ebnf`, a rule for each use, whose value is that of a group's first symbol;
   * - `all-values`: the same, with an array of a group's values;
   * - `templates`: always available, as are rule templates; uses that are alike share a rule.
   */
  ebnf: 'first-value' | 'all-values' | 'templates';
  /**
   * The order of ids:
   * - `appearance`: symbols as they appear in rules, and productions grouped by their left side;
   * - `short-first`: one-character terminals, other terminals, nonterminals; productions grouped as well;
   * - `declaration`: declared terminals, other terminals, nonterminals; productions in the order of the file.
   */
  numbering: 'appearance' | 'short-first' | 'declaration';
  /** Which terminal gives a production its level: the leftmost or lowest that has one, or the last of all. */
  rulePrecedence: 'leftmost' | 'lowest' | 'last';
  /**
   * What `$name` means:
   * - `first`: the first symbol of that name; `$name2` is the second, and an alias hides a name;
   * - `unique`: the only symbol of that name or alias; `$name2` is the second;
   * - `bison`: the only symbol of that name, the left side included; an alias hides a name.
   */
  namedReferences: 'first' | 'unique' | 'bison';
  /** `#n`, `##n` and `#TOKEN#` are references, and `default-action-mode` is an option. */
  ghoActions: boolean;
  /** `$$` starts as `$1` always, or unless the action's first mention of it assigns to it. */
  resultPreset: 'always' | 'unless-assigned';
  /** An empty alternative counts as one symbol in references, so its `$1` is the entry below the rule. */
  emptyCountsAsSymbol: boolean;
  /** What `@0` is the location of. */
  locationZero: 'result' | 'below';
  /** Names for the end of input, besides `$end`. */
  endSynonyms: string[];
  /** What `$end` does in a rule. */
  endInRule: 'accept' | 'shift';
  /** The severity of a mistake that jison builds a parser in spite of. */
  grammarMistake: 'warning' | 'error';
  /** The severity of a syntax error in a parser's code. jison writes it out unread, for another tool to compile. */
  invalidCode: 'warning' | 'error';
}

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
  /** A lexer's code has flex's macros, such as `BEGIN`, and calls tokens and start conditions by their bare names. */
  flexNames: boolean;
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
   * - `uniform-row`: all its token entries are one reduction, and `%nonassoc` emptied none.
   */
  defaultReductions: 'single-entry' | 'uniform-row';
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
  /** A CRLF that two matches share counts as two lines. */
  splitLineEnds: boolean;
  /** The quotes in which a token name that a lexer action returns becomes the token's id. */
  tokenIdQuotes: string;
  /** `lexer` exists when the prologue runs. */
  lexerBeforePrologue: boolean;
  /** Hooks, error classes and the further methods of jison-gho's parsers and lexers. */
  ghoInterface: boolean;
  /** Generated code runs in strict mode in every module type. */
  strictMode: boolean;
}

/** Everything that differs between dialects. Stages read a switch; none asks for the name. */
export interface Dialect extends GrammarFileSwitches, LexerFileSwitches, TableSwitches, RuntimeSwitches {
  name: DialectName;
  defaultParserType: ParserType;
  unknownDirective: 'warning' | 'error';
  /** Spellings in `%options` that mean something in other dialects, and nothing in this one. */
  ignoredOptions: string[];
}

const jison: Dialect = {
  name: 'jison',
  defaultParserType: 'lalr',
  unknownDirective: 'warning',
  ignoredOptions: ['no-default-resolve', 'on-demand-lookahead'],
  grammarSyntax: 'jison',
  directives: 'jison',
  strayCharacters: 'skip',
  freeRuleLayout: false,
  ebnf: 'first-value',
  numbering: 'appearance',
  rulePrecedence: 'leftmost',
  namedReferences: 'first',
  ghoActions: false,
  resultPreset: 'always',
  emptyCountsAsSymbol: true,
  locationZero: 'result',
  endSynonyms: [],
  endInRule: 'accept',
  grammarMistake: 'warning',
  invalidCode: 'warning',
  patternSyntax: 'jison',
  appendWordBoundary: 'always',
  matching: 'first',
  undeclaredCondition: 'error',
  lexerActionEnd: 'line-or-brace',
  definitionCode: 'before-each-action',
  flexNames: false,
  lexerInheritsOptions: false,
  reduceReduceWinner: 'first-item',
  defaultReductions: 'single-entry',
  errorText: 'jison',
  recovery: 'jison',
  acceptResult: 'true',
  emptyLocation: 'previous',
  alwaysRanges: false,
  jisonPositions: true,
  splitLineEnds: true,
  tokenIdQuotes: "'",
  lexerBeforePrologue: false,
  ghoInterface: false,
  strictMode: false,
};

const gho: Dialect = {
  name: 'gho',
  defaultParserType: 'lalr',
  unknownDirective: 'warning',
  ignoredOptions: [],
  grammarSyntax: 'gho',
  directives: 'gho',
  strayCharacters: 'error',
  freeRuleLayout: false,
  ebnf: 'all-values',
  numbering: 'short-first',
  rulePrecedence: 'lowest',
  namedReferences: 'unique',
  ghoActions: true,
  resultPreset: 'unless-assigned',
  emptyCountsAsSymbol: true,
  locationZero: 'below',
  endSynonyms: ['$eof', 'EOF'],
  endInRule: 'accept',
  grammarMistake: 'warning',
  invalidCode: 'error',
  patternSyntax: 'gho',
  appendWordBoundary: 'on-request',
  matching: 'first',
  undeclaredCondition: 'exclusive',
  lexerActionEnd: 'indented',
  definitionCode: 'before-each-action',
  flexNames: false,
  lexerInheritsOptions: true,
  reduceReduceWinner: 'first-item',
  defaultReductions: 'uniform-row',
  errorText: 'gho',
  recovery: 'gho',
  acceptResult: 'value-or-true',
  emptyLocation: 'none',
  alwaysRanges: true,
  jisonPositions: false,
  splitLineEnds: true,
  tokenIdQuotes: `'"`,
  lexerBeforePrologue: true,
  ghoInterface: true,
  strictMode: false,
};

const bison: Dialect = {
  name: 'bison',
  defaultParserType: 'ielr',
  unknownDirective: 'error',
  ignoredOptions: [],
  grammarSyntax: 'bison',
  directives: 'bison',
  strayCharacters: 'error',
  freeRuleLayout: true,
  ebnf: 'templates',
  numbering: 'declaration',
  rulePrecedence: 'last',
  namedReferences: 'bison',
  ghoActions: false,
  resultPreset: 'always',
  emptyCountsAsSymbol: false,
  locationZero: 'below',
  endSynonyms: ['EOF', 'YYEOF'],
  endInRule: 'shift',
  grammarMistake: 'error',
  invalidCode: 'error',
  patternSyntax: 'flex',
  appendWordBoundary: 'never',
  matching: 'longest',
  undeclaredCondition: 'error',
  lexerActionEnd: 'balanced-line',
  definitionCode: 'once',
  flexNames: true,
  lexerInheritsOptions: true,
  reduceReduceWinner: 'first-rule',
  defaultReductions: 'uniform-row',
  errorText: 'precise',
  recovery: 'yacc',
  acceptResult: 'value',
  emptyLocation: 'point',
  alwaysRanges: true,
  jisonPositions: false,
  splitLineEnds: false,
  tokenIdQuotes: `'"`,
  lexerBeforePrologue: false,
  ghoInterface: false,
  strictMode: true,
};

export const DIALECTS: Record<DialectName, Dialect> = { jison, gho, bison };
