import type { Problem, Report } from '../../diagnostics';
import type { Dialect } from '../../dialect';
import type { Span } from '../../source';
import type { Code } from '../code';
import { IncludedFiles } from '../files';
import { LIMITS } from '../limits';
import type { Cursor } from './cursor';
import { LexerOptions } from './options';
import type { LexerRule } from './spec';

export interface LexerContext {
  dialect: Dialect;
  /** Where the problems of a JSON lexer are placed. */
  span: Span;
  /** The grammar's options. They count only if the dialect passes them on. */
  inheritedOptions?: Record<string, unknown>;
  /** Serves `%include`, given the path as resolved against the including file. */
  readFile?: (path: string) => string;
}

export interface Named {
  name: string;
  span: Span;
}

export interface Pattern extends Omit<LexerRule, 'action' | 'implicit'> {
  /** flex's `<<EOF>>`, which has a rule of its own for the start conditions that it applies to. */
  endOfInput?: boolean;
}

/** Reads one dialect's patterns. */
export interface PatternReader {
  /** Reads the pattern of a macro whose name the cursor has just passed. */
  define(macro: Named, cursor: Cursor): void;
  /** Reads a rule's pattern, up to where its action may start. */
  read(cursor: Cursor, inScope: boolean): Pattern;
}

export interface DraftRule {
  /** As written, `*` included. Empty for a rule that names none. */
  conditions: Named[];
  pattern: Pattern;
  action: Code;
  implicit?: boolean;
}

/** A lexer while it is being read, from text or from JSON. */
export class Draft {
  readonly rules: DraftRule[] = [];
  readonly conditions = new Map<string, { inclusive: boolean; span: Span }>();
  readonly options: LexerOptions;
  readonly actionPrelude: Code[] = [];
  readonly prologue: Code[] = [];
  readonly epilogue: Code[] = [];
  readonly files: IncludedFiles;
  private readonly problemCounts = new Map<string, number>();
  indent?: { tokens: string[]; span: Span };
  brackets?: { tokens: string[]; span: Span };

  constructor(
    readonly context: LexerContext,
    private readonly onProblem: Report,
  ) {
    this.files = new IncludedFiles(context.readFile);
    this.options = new LexerOptions(context.dialect, context.inheritedOptions ?? {});
  }

  get dialect(): Dialect {
    return this.context.dialect;
  }

  /** Past a number of problems of one kind, more would only bury the others. */
  report(problem: Problem): void {
    const count = (this.problemCounts.get(problem.code) ?? 0) + 1;
    this.problemCounts.set(problem.code, count);
    if (count <= LIMITS.repeatedProblems) this.onProblem(problem);
  }

  warn(code: string, span: Span, message: string, notes?: string[]): void {
    this.report({ code, severity: 'warning', span, message, notes });
  }

  error(code: string, span: Span, message: string, notes?: string[]): void {
    this.report({ code, severity: 'error', span, message, notes });
  }
}
