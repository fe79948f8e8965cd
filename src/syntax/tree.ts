import type { JsonLexer } from '../options';
import type { Span } from '../source';
import type { Code } from './code';

export interface Name {
  name: string;
  span: Span;
  /** The quote that it is written in. */
  quote?: string;
}

interface TermBase {
  span: Span;
  /** The name in square brackets after it. */
  alias?: string;
  /** With the brackets. */
  aliasSpan?: Span;
}

export interface SymbolTerm extends TermBase, Name {
  kind: 'symbol';
}

export interface GroupTerm extends TermBase {
  kind: 'group';
  alternatives: Alternative[];
}

export interface RepeatTerm extends TermBase {
  kind: 'repeat';
  operator: '*' | '+' | '?';
  term: Term;
}

/** A use of a rule template. */
export interface CallTerm extends TermBase {
  kind: 'call';
  name: string;
  arguments: GroupTerm[];
}

export interface ActionTerm extends TermBase {
  kind: 'action';
  code: Code;
  /** Written after an arrow. */
  expression: boolean;
  type?: Code;
}

export type Term = SymbolTerm | GroupTerm | RepeatTerm | CallTerm | ActionTerm;

export interface Alternative {
  /** An action among these is a mid-rule action. */
  terms: Term[];
  action?: ActionTerm;
  /** The name after `%prec`. */
  precedence?: Name;
  /** Without the action. */
  span: Span;
}

/** A left side with its alternatives. Several rules may have one name. */
export interface Rule extends Name {
  alias?: string;
  aliasSpan?: Span;
  /** Set for a template. */
  parameters?: string[];
  parameterSpans?: Span[];
  /** The string between the name and the colon. */
  label?: string;
  /** It comes after `%inline`. */
  inline?: boolean;
  alternatives: Alternative[];
}

export interface PrecedenceLine {
  associativity: 'left' | 'right' | 'nonassoc' | 'precedence';
  names: Name[];
}

export interface TokenDeclaration extends Name {
  description?: string;
  descriptionSpan?: Span;
  /** It has the number 0. */
  endOfInput?: boolean;
}

export interface ParameterDeclaration extends Name {
  type?: Code;
  /** Who sees it, as `%parse-param`, `%lex-param` or `%param` says. The default is the parser. */
  seenBy?: 'parser' | 'lexer' | 'both';
}

/** A grammar as its text or JSON has it. */
export interface GrammarTree {
  /** Where to report what concerns the whole grammar. */
  span: Span;
  rules: Rule[];
  /** The names after `%start`. */
  starts: Name[];
  contextual: Name[];
  insertions: { token: Name; code: Code }[];
  missingValues: { token: Name; code: Code }[];
  /** Weakest first. */
  precedenceLines: PrecedenceLine[];
  tokens: TokenDeclaration[];
  types: { symbol: Name; type: Code }[];
  /** From `%import symbols`. A name without an id takes the next that is free. */
  importedIds: Map<string, number | undefined>;
  expectedConflicts: { shiftReduce?: number; reduceReduce?: number; span?: Span };
  parameters: ParameterDeclaration[];
  /** By their names as written. */
  options: Map<string, unknown>;
  /** Where each option is set. */
  optionSpans: Map<string, Span>;
  /** Directives that only a parser in C, or another of Bison's languages, can honour. */
  foreignDirectives: Name[];
  imports: Code[];
  init: Code[];
  /** Runs after `init`. */
  required: Code[];
  prologue: Code[];
  epilogue: Code[];
  actionPrelude: Code[];
  lexer?: { input: Span | JsonLexer; span: Span };
}

export function emptyTree(span: Span): GrammarTree {
  return {
    span,
    rules: [],
    starts: [],
    contextual: [],
    insertions: [],
    missingValues: [],
    precedenceLines: [],
    tokens: [],
    types: [],
    importedIds: new Map(),
    expectedConflicts: {},
    parameters: [],
    options: new Map(),
    optionSpans: new Map(),
    foreignDirectives: [],
    imports: [],
    init: [],
    required: [],
    prologue: [],
    epilogue: [],
    actionPrelude: [],
  };
}
