import type { Diagnostic, Place } from './diagnostics';

const MAX_EXCERPT_WIDTH = 120;
const WARNINGS_SHOWN = 5;
const STYLES = { error: '1;31', warning: '1;33', strong: '1', frame: '34' };

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Control characters and direction overrides from a grammar or an input must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\t\n -~\xa0-\u2029\u202f-\u2065\u206a-\uffff]/g, '\ufffd');
}

function excerpt(
  { line, column, endLine, endColumn, sourceLine }: Place,
  mark: (text: string) => string,
  paint: Paint,
): string[] {
  const from = column > MAX_EXCERPT_WIDTH - 20 ? column - 40 : 0;
  const to = from + MAX_EXCERPT_WIDTH;
  const untabbed = (text: string) => text.replaceAll('\t', '    ');
  const before = untabbed((from ? '...' : '') + sourceLine.slice(from, column - 1));
  const marked = untabbed(
    sourceLine.slice(column - 1, Math.min(endLine > line ? Infinity : endColumn - 1, to)).trimEnd(),
  );
  const shown = before + untabbed(sourceLine.slice(column - 1, to)) + (sourceLine.length > to ? '...' : '');
  return [
    `${paint('frame', `${`${line}`.padStart(5)} |`)} ${printable(shown)}`.trimEnd(),
    `${paint('frame', `${' '.repeat(Math.max(5, `${line}`.length))} |`)} ${' '.repeat([...before].length)}${mark('^'.repeat([...marked].length || 1))}`,
  ];
}

function painter(colour: boolean): Paint {
  return (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

function where({ file, line, column }: Place): string {
  return printable(`${file}:${line}:${column}:`);
}

/** What stands under a diagnostic's message: the source line, the other places, and the notes. */
export function renderDetails(diagnostic: Diagnostic, colour = false): string {
  const { severity, related, notes, line, sourceLine } = diagnostic;
  const paint = painter(colour);
  const isAboutWholeFile = line === 1 && sourceLine === '';
  return [
    ...(isAboutWholeFile ? [] : excerpt(diagnostic, (text) => paint(severity, text), paint)),
    ...related.flatMap((other) => [
      `  ${where(other)} ${printable(other.message)}`,
      ...excerpt(other, (text) => paint('frame', text), paint),
    ]),
    ...notes.map((note) => `  ${printable(note).replaceAll('\n', '\n  ')}`),
  ].join('\n');
}

/** A diagnostic as text: its place and message, and its details. */
export function renderDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const { severity, code, message } = diagnostic;
  const paint = painter(colour);
  const heading = `${paint('strong', where(diagnostic))} ${paint(severity, `${severity}:`)} ${paint('strong', printable(message))} [${code}]`;
  const details = renderDetails(diagnostic, colour);
  return details ? `${heading}\n${details}` : heading;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** All errors, a few warnings, and a line about the rest. If some must go, conflicts are the last to. */
export function abridged(
  diagnostics: Diagnostic[],
  limit = WARNINGS_SHOWN,
): { errors: Diagnostic[]; warnings: Diagnostic[]; omission?: string } {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  if (warnings.length <= limit) return { errors, warnings };
  const rank = ({ code }: Diagnostic) => (code.includes('conflict') ? 0 : 1);
  const omission = `${counted(warnings.length - limit, 'more warning')}; zubr --check shows all`;
  return { errors, warnings: warnings.sort((a, b) => rank(a) - rank(b)).slice(0, limit), omission };
}
