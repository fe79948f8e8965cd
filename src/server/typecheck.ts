import { execFile } from 'node:child_process';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Project } from '../analysis/survey';
import type { Diagnostic } from '../diagnostics';

const MAX_OUTPUT_BYTES = 100_000_000;
/** The grammar's other mistakes come from the build. */
const ABOUT_TYPES = new Set(['type-error', 'no-typescript']);

function typeErrorsIn(output: string, folder: string): Diagnostic[] {
  try {
    const diagnostics: Diagnostic[] = JSON.parse(output);
    return diagnostics
      .filter(({ code }) => ABOUT_TYPES.has(code))
      .map((each) => ({ ...each, file: resolve(folder, each.file) }));
  } catch {
    // It was stopped.
    return [];
  }
}

/**
 * What `zubr --typecheck` finds in the project's files as they are saved. It runs as a process of its own, which
 * builds the tables there and removes its temporary files even when it is stopped.
 */
export async function typeErrorsOf({ grammar, lexer, dialect }: Project, signal: AbortSignal): Promise<Diagnostic[]> {
  if (grammar === undefined || !isAbsolute(grammar)) return [];
  const cwd = dirname(grammar);
  const flags = ['--typecheck', '--format', 'json', ...(dialect ? ['--dialect', dialect] : [])];
  const args = [join(__dirname, 'cli.js'), grammar, ...(lexer ? [lexer] : []), ...flags];
  return new Promise((done) => {
    execFile(process.execPath, args, { cwd, signal, maxBuffer: MAX_OUTPUT_BYTES }, (_, stdout) =>
      done(typeErrorsIn(stdout, cwd)),
    );
  });
}
