import { getSystemErrorMap } from 'node:util';
import { type Diagnostic, toDiagnostic } from '../diagnostics';

/** The flags make no sense together. The exit code is 2. */
export class UsageError extends Error {}

/** A file cannot be read or written. The exit code is 1. */
export class FileError extends Error {
  constructor(
    readonly action: 'read' | 'write',
    readonly file: string,
    reason: string,
  ) {
    super(`cannot ${action} ${file}: ${reason}`);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `work`, and turns what the system says against it into a `FileError`. */
export function onFile<T>(action: 'read' | 'write', file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = errorCode(error) === 'EISDIR' ? 'it is a directory' : getSystemErrorMap().get(errno)?.[1];
    throw new FileError(action, file, reason ?? message);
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
