import { CommanderError } from 'commander';
import { errorCode, UsageError } from './failure';
import { type Flags, helpText, parseFlags } from './flags';
import { Inputs, STANDARD_STREAM } from './inputs';
import { perform } from './perform';
import { say, showFailure } from './show';

/** For each flag, those that would contradict it. */
const CONFLICTS: [keyof Flags, (keyof Flags)[]][] = [
  ['run', ['check', 'report', 'outfile', 'dts', 'exportAllTables', 'exportAst']],
  ['playground', ['run', 'check', 'report', 'outfile', 'watch']],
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

async function dispatch(flags: Flags): Promise<number> {
  checkUsage(flags);
  if (flags.file === undefined && process.stdin.isTTY) {
    process.stderr.write(helpText());
    return 2;
  }
  if (!flags.watch) return perform(flags, new Inputs());
  const { watch }: typeof import('./watch') = require('./watch');
  return watch(flags);
}

/** For a stream that fails, or a callback of the grammar's. A reader that has seen enough, like `head`, is no failure. */
function onLateError(error: unknown): void {
  if (errorCode(error) === 'EPIPE') return;
  say(`error: ${error instanceof Error ? error.message : error}`);
  process.exit(1);
}

/** Runs the command line and sets the exit code. `lenient` is for the name `jison`: see `parseFlags`. */
export async function main(args: string[], lenient: boolean): Promise<void> {
  process.on('uncaughtException', onLateError);
  try {
    process.exitCode = await dispatch(parseFlags(args, lenient));
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : showFailure(error);
  }
}
