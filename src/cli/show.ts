import { stripVTControlCharacters } from 'node:util';
import { type Diagnostic, toDiagnostic } from '../diagnostics';
import { printable, renderDiagnostic } from '../render';
import { FileError, UsageError } from './failure';
import type { Flags } from './flags';

/** How many warnings an ordinary build prints. */
const WARNINGS_SHOWN = 5;

function usesColour({ NO_COLOR, FORCE_COLOR, TERM } = process.env): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : !!process.stderr.isTTY && TERM !== 'dumb';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function say(message: string): void {
  process.stderr.write(`zubr: ${printable(stripVTControlCharacters(message))}\n`);
}

function showText(diagnostics: Diagnostic[], { check, strict }: Flags): void {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  // Conflicts come first among the few, being all that jison warns of.
  const rank = ({ code }: Diagnostic) => (code.includes('conflict') ? 0 : 1);
  const shown = check ? warnings : warnings.toSorted((a, b) => rank(a) - rank(b)).slice(0, WARNINGS_SHOWN);
  const colour = usesColour();
  // Errors come last, where they stay on the screen.
  process.stderr.write([...shown, ...errors].map((each) => `${renderDiagnostic(each, colour)}\n\n`).join(''));
  if (shown.length < warnings.length)
    say(`${counted(warnings.length - shown.length, 'more warning')}; --check shows all`);
  if (check) say(`${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`);
  if (strict && errors.length === 0) say('failed, because --strict allows no warnings');
}

/** JSON goes to standard output, unless a parser or a value does. */
export function showDiagnostics(diagnostics: Diagnostic[], flags: Flags, stdoutIsTaken: boolean): void {
  if (flags.format === 'json') {
    (stdoutIsTaken ? process.stderr : process.stdout).write(`${JSON.stringify(diagnostics, null, 2)}\n`);
  } else if (diagnostics.length > 0) {
    showText(diagnostics, flags);
  }
}

/** A problem with a file as a whole. */
export function aboutFile(file: string, code: string, message: string): Diagnostic {
  return toDiagnostic({
    code,
    severity: 'error',
    message,
    span: { source: { name: file, text: '' }, start: 0, end: 0 },
  });
}

export function fileDiagnostic({ action, file, message }: FileError): Diagnostic {
  return aboutFile(file, action === 'read' ? 'unreadable-file' : 'unwritable-file', message);
}

/** Says what went wrong, without a stack trace, and gives the exit code. */
export function showFailure(error: unknown): number {
  const isExpected = error instanceof UsageError || error instanceof FileError;
  say(isExpected ? `error: ${error.message}` : `internal error: ${error}`);
  if (isExpected) return error instanceof UsageError ? 2 : 1;
  if (process.env.ZUBR_DEBUG) say(`${(error as Error).stack}`);
  else say('This is a fault in zubr. Set ZUBR_DEBUG=1 to see where.');
  return 1;
}
