import type { Diagnostic } from '../diagnostics';
import { abridged, counted, printable, renderDiagnostic } from '../render';
import { isTerminal, STDERR, writeStderr } from './descriptors';
import { FileError, UsageError } from './failure';
import type { Flags } from './flags';

const LONG_LINE = 1000;

function usesColour({ NO_COLOR, FORCE_COLOR, TERM } = process.env): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : isTerminal(STDERR) && TERM !== 'dumb';
}

export function say(message: string): void {
  writeStderr(`zubr: ${printable(message)}\n`);
}

function showText(diagnostics: Diagnostic[], { check, strict }: Flags): void {
  const { warnings, omission, errors } = abridged(diagnostics, check ? Infinity : undefined);
  const show = (list: Diagnostic[]) => list.map((each) => `${renderDiagnostic(each, usesColour())}\n\n`).join('');
  writeStderr(show(warnings));
  if (omission) say(omission);
  // Errors come last, where they stay on the screen.
  writeStderr(show(errors));
  if (check) say(`${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`);
  if (strict && errors.length === 0) say('failed, because --strict allows no warnings');
}

/** A long line is given once. With many errors on it, the output would otherwise grow with the square of its length. */
function withoutRepeatedLines(diagnostics: Diagnostic[]): Diagnostic[] {
  const given = new Set<string>();
  return diagnostics.map((diagnostic) => {
    const { file, line, sourceLine } = diagnostic;
    if (sourceLine.length <= LONG_LINE) return diagnostic;
    const key = `${line}:${file}`;
    const isRepeated = given.has(key);
    given.add(key);
    return isRepeated ? { ...diagnostic, sourceLine: '' } : diagnostic;
  });
}

/** JSON goes to standard output, unless a parser or a value does. */
export function showDiagnostics(diagnostics: Diagnostic[], flags: Flags, stdoutIsTaken: boolean): void {
  if (flags.format === 'json') {
    const json = `${JSON.stringify(withoutRepeatedLines(diagnostics), null, 2)}\n`;
    if (stdoutIsTaken) writeStderr(json);
    else process.stdout.write(json);
  } else if (diagnostics.length > 0) {
    showText(diagnostics, flags);
  }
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
