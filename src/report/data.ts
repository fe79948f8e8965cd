// What the report's page is drawn from. It travels as JSON, so it is kept small: lists that repeat are stored once.
import type { Diagnostic } from '../diagnostics';
import type { DialectName, ParserType } from '../dialect';
import type { ProductionId, SymbolId } from '../grammar/grammar';
import type { Resolution } from '../lr/table';

/** An index into `GrammarData.lists`. */
export type ListId = number;

/** A piece of a railroad diagram. The empty sequence is a bare track. */
export type Shape = SymbolId | { sequence: Shape[] } | { choice: Shape[] } | { loop: Shape; between: Shape };

export interface RuleData {
  symbol: SymbolId;
  place: string;
  label?: string;
  inline?: boolean;
  shape: Shape;
  nullable: boolean;
  first: ListId;
  follow: ListId;
}

export interface TokenData {
  symbol: SymbolId;
  alias?: string;
  precedence?: string;
  /** `%contextual` and `%insert`, where they name it. */
  directives: string[];
  /** Of the lexer rules that name it. */
  patterns: string[];
}

export interface LexerRuleData {
  pattern: string;
  conditions: string[];
  action: string;
}

export interface StateData {
  /** Pairs of a production and a dot. */
  kernel: number[];
  /** Lists of states. The symbol that leads to a state is the one before the dot in its kernel. */
  shifts: ListId;
  gotos: ListId;
  /** Production 0 accepts. */
  reductions: [production: ProductionId, tokens: ListId][];
  /** It reduces without reading a token. */
  eager?: true;
  /** Tokens that `%nonassoc` makes errors. */
  forbidden?: ListId;
  /** Actions that lost their cell: a reduction, or for -1 a shift. */
  overruled?: [production: ProductionId, tokens: ListId, by: Resolution['by']][];
}

export interface GrammarData {
  dialect: DialectName;
  type: ParserType;
  conflicts: number;
  /** For each symbol, as a grammar would write it. */
  names: string[];
  /** The start symbols, each with the state that it starts in. */
  entries: { symbol: SymbolId; state: number }[];
  /** Those of the table, so after inlining. Each is its left side, and then its right side. */
  productions: SymbolId[][];
  /** Without the helper rules that are drawn inside others. */
  rules: RuleData[];
  tokens: TokenData[];
  lexerRules: LexerRuleData[];
  states: StateData[];
  lists: number[][];
}

export interface ReportData {
  title: string;
  version: string;
  diagnostics: Diagnostic[];
  /** Absent if the grammar could not be read. */
  grammar?: GrammarData;
}
