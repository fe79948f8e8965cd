import { lineText, positionAt, type Span } from './source';

export type Severity = 'error' | 'warning';

/** A symbol, and what it derives if the example expands it. The symbol `•` marks the point of conflict. */
export interface Derivation {
  symbol: string;
  children?: Derivation[];
}

/** One of the ways to read the input at a conflict. */
export interface Reading {
  label: string;
  derivation: Derivation;
}

/** What a stage finds wrong, at a span. Each `code` has an entry in docs/diagnostics.md. */
export interface Problem {
  code: string;
  severity: Severity;
  span: Span;
  message: string;
  /** Further explanation. A note may have several lines. */
  notes?: string[];
  /** Other places that take part. */
  related?: { span: Span; message: string }[];
  readings?: Reading[];
}

/** Stages pass on the problems that they can work past. */
export type Report = (problem: Problem) => void;

/** Thrown by a stage that cannot go on. The pipeline turns it into an error diagnostic. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: string, span: Span, message: string, notes?: string[]) {
    super(message);
    this.problem = { code, severity: 'error', span, message, notes };
  }
}

/** Lines and columns count from 1, and the end is left out. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The text of `line`. */
  sourceLine: string;
}

export interface Diagnostic extends Place {
  code: string;
  severity: Severity;
  message: string;
  notes: string[];
  /** Other places that take part, such as the second rule of a conflict. */
  related: (Place & { message: string })[];
  /** For a conflict, the derivation of each reading. */
  readings?: Reading[];
}

function placeOf({ source, start, end }: Span): Place {
  const { line, column } = positionAt(source, start);
  const { line: endLine, column: endColumn } = positionAt(source, end);
  return { file: source.name, line, column, endLine, endColumn, sourceLine: lineText(source, line) };
}

export function toDiagnostic({ code, severity, span, message, notes, related, readings }: Problem): Diagnostic {
  return {
    code,
    severity,
    message,
    ...placeOf(span),
    notes: notes ?? [],
    related: (related ?? []).map((other) => ({ message: other.message, ...placeOf(other.span) })),
    ...(readings && { readings }),
  };
}
