import type { Problem, Report } from '../../diagnostics';
import type { Dialect } from '../../dialect';
import type { Span } from '../../source';
import type { Code } from '../code';
import { IncludedFiles } from '../files';
import { LIMITS } from '../limits';
import type { Margin } from '../margin';
import { endOfLexerEntry, isMistake } from '../recovery';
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
  /** Without one, the first mistake in the text ends the reading. */
  margin?: Margin;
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
    this.files = new IncludedFiles(context.readFile, context.margin);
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

  /** Reports a mistake if reading may go on after it, and otherwise throws it on. */
  fail(error: unknown): Problem {
    if (!this.context.margin || !isMistake(error)) throw error;
    this.onProblem(error.problem);
    return error.problem;
  }

  /** Reports a mistake in the rule or definition at `start`, and moves the cursor past all of that entry. */
  recover(error: unknown, cursor: Cursor, start: number, indent = 0): void {
    const { span } = this.fail(error);
    cursor.position = endOfLexerEntry(
      cursor.text,
      span.source === cursor.source ? Math.max(span.start, start) : start,
      indent,
    );
    // The cursor must move, or the same mistake would be met again.
    if (cursor.position === start && !cursor.atEnd) cursor.position++;
    this.context.margin?.unread.push(cursor.span(start));
  }

  warn(code: string, span: Span, message: string, notes?: string[]): void {
    this.report({ code, severity: 'warning', span, message, notes });
  }

  error(code: string, span: Span, message: string, notes?: string[]): void {
    this.report({ code, severity: 'error', span, message, notes });
  }
}
