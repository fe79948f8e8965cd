// The types that a generated module shows to its host and to its actions. Their names start with `YY`, since they
// share a scope with the grammar's own code.

// biome-ignore lint/suspicious/noExplicitAny: what the grammar gives no type must not stand in its way
export type YYAny = any;

export type YYOpen = Record<string, YYAny>;

/** jison-gho's parsers return `true` in place of undefined. */
export type YYDefined<Value> = Value extends undefined ? true : Value;

export interface YYLocation {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  range: [number, number];
}

export interface YYErrorHash {
  text: string;
  token: string | number | null;
  line: number;
  loc?: YYLocation;
  expected?: string[];
  recoverable?: boolean;
  [field: string]: YYAny;
}

/** What `parse` throws where errors are precise. */
export interface YYSyntaxError extends SyntaxError {
  line: number;
  column: number;
  token: string | null;
  expected: string[];
  state?: number;
  hash: YYErrorHash;
}

export interface YYPreciseMembers {
  isSyntaxError(error: unknown): error is YYSyntaxError;
}

export interface YYHandlers {
  parseError?(message: string, hash: YYErrorHash, errorClass?: YYAny): unknown;
}

export interface YYTokenSource {
  setInput(input: YYAny, yy?: YYAny): unknown;
  lex(): unknown;
  [member: string]: YYAny;
}

export interface YYLexer<Text = string> extends YYTokenSource {
  get yytext(): Text;
  set yytext(value: YYAny);
  yyleng: number;
  yylineno: number;
  yylloc: YYLocation;
  match: string;
  matched: string;
  conditionStack: string[];
  input(): string | null | undefined;
  unput(text: string): this;
  less(length: number): unknown;
  more(): this;
  reject(): unknown;
  begin(condition: string): unknown;
  pushState(condition: string): unknown;
  popState(): string;
  topState(depth?: number): string;
  showPosition(): string;
  /** These two exist under `%indent`. */
  joinLines(): void;
  allowBlock(): void;
}

export interface YYParserCore<Input extends unknown[], Result, Shared> {
  yy: Shared & YYHandlers;
  lexer: YYTokenSource;
  parse(...input: Input): Result;
  parseError(message: string, hash: YYErrorHash, errorClass?: YYAny): unknown;
  trace(message: string): void;
  /** Grammars keep state of their own on it. */
  Parser: (new () => this) & YYOpen;
  symbols_: Record<string, number>;
  terminals_: Record<number, string>;
}

export interface YYGhoMembers<Result> {
  /** Only the default export of an ES module has it. */
  parser: this;
  pre_parse?(yy: YYOpen): void;
  post_parse?(yy: YYOpen, result: Result, hash: YYErrorHash): unknown;
  JisonParserError: new (message: string, hash: YYErrorHash) => Error & { hash: YYErrorHash };
  /** These four are what an action's `yyerror`, `yyerrok`, `yyclearin` and `YYRECOVERING` stand for. */
  yyError(message: string, ...details: YYAny[]): YYAny;
  yyErrOk(): void;
  yyClearIn(): void;
  yyRecovering(): YYAny;
  quoteName(name: string): string;
  getSymbolName(symbol: number): string | null;
  describeSymbol(symbol: number): string | null;
  collect_expected_token_set(state: number, asIds?: false): string[];
  collect_expected_token_set(state: number, asIds: true): number[];
}

export interface YYSuggestion {
  token: string;
  /** A keyword's or operator's spelling. */
  text?: string;
  /** All spellings, if there are several. */
  texts?: string[];
  /** Set for a keyword that could only be a name here. */
  asName?: boolean;
  /** The rules that the token would begin or continue, innermost first. */
  rules: string[];
}

export interface YYCompletion {
  /** The partial word at the cursor, which a suggestion replaces. */
  from: number;
  to: number;
  suggestions: YYSuggestion[];
}

export interface YYRepair {
  kind: 'insert' | 'delete';
  /** A token's name, or the text that the lexer rejected. */
  token: string;
}

export interface YYRecoveredError {
  message: string;
  from: number;
  to: number;
  /** Of `from`, both from 1. */
  line: number;
  column: number;
  expected: string[];
  repair: YYRepair[];
  /** Set if the search found nothing within its budget, so that the repair may not be the cheapest. */
  fallback?: boolean;
}

export interface YYRecovery<Result> {
  value: Result | undefined;
  errors: YYRecoveredError[];
}

export interface YYEditorMembers<Input extends unknown[], Result> {
  complete(text: string, offset?: number): YYCompletion;
  recover(...input: Input): YYRecovery<Result>;
}

/** What a node of a syntax tree and a cursor have in common. Offsets are UTF-16 indices. */
export interface YYPlace<Type> {
  readonly type: Type;
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** For `$space`, `$comment` and `$error`. */
  readonly skipped: boolean;
  /** For an empty token that a repair has inserted. */
  readonly missing: boolean;
  readonly isRule: boolean;
}

/** One object stands for each node of a walk in turn. */
export interface YYCursor<Type> extends YYPlace<Type> {
  /** 0 for the node that the walk starts from. */
  readonly depth: number;
}

export interface YYNode<Type> extends YYPlace<Type> {
  readonly children: YYNode<Type>[];
  readonly parent: YYNode<Type> | undefined;
  child(type: Type): YYNode<Type> | undefined;
  nodeAt(offset: number): YYNode<Type> | undefined;
  /** If `enter` returns false, the node's children are passed over, and `leave` is not called for it. */
  walk(enter: (cursor: YYCursor<Type>) => unknown, leave?: (cursor: YYCursor<Type>) => void): void;
}

export interface YYRoot<Type> extends YYNode<Type> {
  readonly errors: YYRecoveredError[];
}

export interface YYTreeMembers<Input extends unknown[], Type> {
  parseTree(...input: Input): YYRoot<Type>;
}
