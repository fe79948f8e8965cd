// The project's own compiler, run as a command. That is the one interface that TypeScript 5 and 7 share.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

export interface Tsc {
  script: string;
  majorVersion: number;
}

/** One of the compiler's errors. Lines and columns count from 1, and the path is absolute. */
export interface TscError {
  code: string;
  /** The message, and the lines that explain it. */
  lines: string[];
  place?: { path: string; line: number; column: number };
}

export interface TscRun {
  succeeded: boolean;
  output: string;
}

const ERROR_LINE = /^(?:(.+)\((\d+),(\d+)\): )?error (TS\d+): (.*)$/;

/** Looks where an import of `typescript` would, from each of the folders in turn. */
export function findTsc(folders: string[]): Tsc | undefined {
  for (const folder of folders) {
    try {
      const manifest = createRequire(join(folder, 'package.json')).resolve('typescript/package.json');
      const { bin, version } = JSON.parse(readFileSync(manifest, 'utf8'));
      return { script: join(dirname(manifest), bin.tsc), majorVersion: Number.parseInt(version, 10) };
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

export function runTsc({ script }: Tsc, args: string[], cwd: string, signal?: AbortSignal): Promise<TscRun> {
  return new Promise((done, failed) => {
    const child = spawn(process.execPath, [script, ...args], { cwd, signal, stdio: ['ignore', 'pipe', 'pipe'] });
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text));
    }
    child.on('error', failed);
    child.on('close', (status) => done({ succeeded: status === 0, output: printed.stdout || printed.stderr }));
  });
}

/** Reads what `tsc --pretty false` printed in the folder `cwd`. */
export function parseErrors(output: string, cwd: string): TscError[] {
  const errors: TscError[] = [];
  for (const text of output.split(/\r?\n/)) {
    const [isError, path, line, column, code, message] = ERROR_LINE.exec(text) ?? [];
    const place = path ? { path: resolve(cwd, path), line: +line, column: +column } : undefined;
    if (isError) errors.push({ code, lines: [message], place });
    else if (text.startsWith('  ')) errors.at(-1)?.lines.push(text.slice(2));
  }
  return errors;
}
