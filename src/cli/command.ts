import { join } from 'node:path';
import { CommanderError } from 'commander';
import { isTerminal, STDIN, writeStderr } from './descriptors';
import { errorCode, UsageError } from './failure';
import { type Flags, helpText, parseFlags } from './flags';
import { Inputs, STANDARD_STREAM } from './inputs';
import { perform } from './perform';
import { say, showFailure } from './show';

/** For each flag, those that would contradict it. */
const CONFLICTS: [keyof Flags, (keyof Flags)[]][] = [
  ['run', ['check', 'report', 'outfile', 'dts', 'exportAllTables', 'exportAst']],
  ['report', ['outfile', 'dts', 'sourceMap', 'exportAllTables', 'exportAst']],
  ['typecheck', ['run', 'report', 'playground', 'exportAllTables', 'exportAst']],
  ['playground', ['run', 'check', 'report', 'outfile', 'watch']],
  ['lsp', ['run', 'check', 'typecheck', 'report', 'outfile', 'watch', 'playground']],
];

function spelling(flag: keyof Flags): string {
  return `--${flag.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function checkUsage(flags: Flags): void {
  for (const [flag, others] of CONFLICTS) {
    const other = flags[flag] && others.find((each) => flags[each]);
    if (other) throw new UsageError(`${spelling(flag)} cannot be used with ${spelling(other)}`);
  }
  const { file = STANDARD_STREAM, lexfile, run, outfile, report } = flags;
  if ([file, lexfile, run, outfile, report].includes('')) throw new UsageError('the name of a file is empty');
  const fromStdin = [file, lexfile, run].filter((path) => path === STANDARD_STREAM).length;
  if (fromStdin > 1) throw new UsageError('only one file can come from standard input; name the grammar');
  if (fromStdin && flags.watch) throw new UsageError('--watch cannot follow standard input; name a file');
}

async function playground({ file, lexfile, dialect, parserType, port }: Flags): Promise<number> {
  if ([file, lexfile].includes(STANDARD_STREAM)) throw new UsageError('--playground cannot follow standard input');
  const { servePlayground }: typeof import('./playground-server') = require('./playground-server');
  const grammar = { grammar: file, lexer: lexfile, dialect, type: parserType, readFile: new Inputs().read };
  const { url } = await servePlayground({ ...grammar, folder: join(__dirname, 'playground'), port });
  process.stdout.write(`The playground is at ${url} until you press Ctrl+C.\n`);
  return 0;
}

function languageServer({ file, dialect }: Flags): number {
  if (file !== undefined) throw new UsageError('--lsp takes no file; the editor sends those that are open');
  const { serveGrammars }: typeof import('../server') = require('../server');
  serveGrammars(dialect);
  return 0;
}

async function dispatch(flags: Flags): Promise<number> {
  checkUsage(flags);
  if (flags.lsp) return languageServer(flags);
  if (flags.playground) return playground(flags);
  if (flags.file === undefined && isTerminal(STDIN)) {
    writeStderr(helpText());
    return 2;
  }
  if (!flags.watch) return perform(flags, new Inputs());
  const { watch }: typeof import('./watch') = require('./watch');
  return watch(flags);
}

/**
 * For a stream that fails, and for a callback or a promise of the grammar's. A reader that has seen enough, like `head`,
 * is no failure.
 */
function onLateError(error: unknown, isWatching: boolean): void {
  if (errorCode(error) === 'EPIPE') return;
  say(`error: ${error instanceof Error ? error.message : error}`);
  if (!isWatching) process.exit(1);
}

/** Runs the command line and sets the exit code. `lenient` is for the bin `jison`: see `parseFlags`. */
export async function main(args: string[], lenient: boolean): Promise<void> {
  let flags: Flags | undefined;
  process.on('uncaughtException', (error) => onLateError(error, !!flags?.watch));
  try {
    flags = parseFlags(args, lenient);
    process.exitCode = await dispatch(flags);
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : showFailure(error);
  }
}
