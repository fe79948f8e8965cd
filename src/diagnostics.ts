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

/**
 * An edit that would end a problem. `replace` puts the text in the problem's place. `declare` adds it as a line to the
 * grammar's declarations, and `declare-in-lexer` to the lexer's.
 */
export interface Fix {
  kind: 'replace' | 'declare' | 'declare-in-lexer';
  text: string;
}

/** The fix for a name that is misspelt within `span`, if there is a likely spelling. */
export function respelling({ source, start, end }: Span, name: string, likely: string | undefined): Fix[] {
  const written = source.text.slice(start, end);
  return likely && written.includes(name) ? [{ kind: 'replace', text: written.replace(name, () => likely) }] : [];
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
  /** The parser works as well without a fix, so only `--check` and `--strict` show the warning. */
  harmless?: boolean;
  /** Choices, the likeliest first. */
  fixes?: Fix[];
}

/** Stages pass on the problems that they can work past. */
export type Report = (problem: Problem) => void;

/** Thrown by a stage that cannot go on. The pipeline turns it into an error diagnostic. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: string, span: Span, message: string, notes?: string[], fixes?: Fix[]) {
    super(message);
    this.problem = { code, severity: 'error', span, message, notes, fixes };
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
  /** The warning is about tidiness alone. The command line and the plugin leave it out of an ordinary build. */
  harmless?: true;
  /** Where the advice is mechanical, edits to choose from, the likeliest first. */
  fixes?: Fix[];
}

function placeOf({ source, start, end }: Span): Place {
  const { line, column } = positionAt(source, start);
  const { line: endLine, column: endColumn } = positionAt(source, end);
  return { file: source.name, line, column, endLine, endColumn, sourceLine: lineText(source, line) };
}

export function toDiagnostic(problem: Problem): Diagnostic {
  const { code, severity, span, message, notes, related, readings, harmless, fixes } = problem;
  return {
    code,
    severity,
    message,
    ...placeOf(span),
    notes: notes ?? [],
    related: (related ?? []).map((other) => ({ message: other.message, ...placeOf(other.span) })),
    ...(readings && { readings }),
    ...(harmless && { harmless }),
    ...(fixes && fixes.length > 0 && { fixes }),
  };
}
