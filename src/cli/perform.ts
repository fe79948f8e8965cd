// One pass over a grammar: read it, do what the flags ask, and tell the outcome.
import { build, collect, hasErrors } from '../build';
import { compileWith } from '../compile';
import type { Diagnostic } from '../diagnostics';
import { FileError, fileDiagnostic, UsageError } from './failure';
import type { Flags } from './flags';
import { displayName, type Inputs, STANDARD_STREAM } from './inputs';
import { isStdout, isStream, type Output, writeOutputs } from './outputs';
import { parserFiles } from './parser-files';
import { type Request, readRequest } from './request';
import { say, showDiagnostics, showFailure } from './show';
import { statistics, tableFiles } from './table-files';

/** What a pass has come to so far. It is shown even if a later step fails. */
interface Outcome {
  diagnostics: Diagnostic[];
  stdoutIsTaken: boolean;
}

function fails(diagnostics: Diagnostic[], { strict }: Flags): boolean {
  return strict ? diagnostics.length > 0 : hasErrors(diagnostics);
}

function buildOnly({ grammar, options }: Request) {
  return collect((report) => build(grammar, options, report));
}

function generate(request: Request, flags: Flags, inputs: Inputs, outcome: Outcome): Output[] {
  const { grammar, options, outfile } = request;
  if (isStream(outfile) && (flags.dts || flags.exportAllTables)) {
    throw new UsageError(
      `${flags.dts ? '--dts' : '--export-all-tables'} writes beside the parser; name a file with -o`,
    );
  }
  outcome.stdoutIsTaken = isStdout(outfile);
  const result = compileWith(grammar, options);
  outcome.diagnostics.push(...inputs.takeWarnings(), ...result.diagnostics);
  if (fails(outcome.diagnostics, flags)) return [];
  const built = flags.info || flags.exportAllTables ? buildOnly(request).result : undefined;
  if (built && flags.info) say(statistics(built));
  return [...parserFiles(outfile, result), ...(built && flags.exportAllTables ? tableFiles(outfile, built) : [])];
}

function check(request: Request, flags: Flags, inputs: Inputs, outcome: Outcome): Output[] {
  const { result: built, diagnostics } = buildOnly(request);
  outcome.diagnostics.push(...inputs.takeWarnings(), ...diagnostics);
  if (built && flags.info) say(statistics(built));
  if (flags.report === undefined) return [];
  // The page explains errors too, so it is written in spite of them.
  const { renderReport }: typeof import('../report') = require('../report');
  outcome.stdoutIsTaken = isStdout(flags.report);
  return [{ path: flags.report, text: renderReport(built, outcome.diagnostics) }];
}

async function run(request: Request, path: string, flags: Flags, inputs: Inputs, outcome: Outcome): Promise<void> {
  const { compileToRun, runParser }: typeof import('./run') = require('./run');
  const text = inputs.read(path);
  const runnable = compileToRun(request);
  outcome.diagnostics.push(...inputs.takeWarnings(), ...runnable.diagnostics);
  if (fails(outcome.diagnostics, flags)) return;
  const input = { name: displayName(path), text: flags.keepCr ? text : text.replace(/\r\n?/g, '\n') };
  const errors = await runParser(runnable, displayName(flags.file ?? STANDARD_STREAM), input);
  const notes =
    input.text === text ? [] : ['The CRLF or CR line ends of the input are read as LF; --keep-cr keeps them.'];
  outcome.diagnostics = outcome.diagnostics.concat(errors);
  errors.at(-1)?.notes.push(...notes);
}

/** Gives the exit code. */
export async function perform(flags: Flags, inputs: Inputs): Promise<number> {
  const outcome: Outcome = { diagnostics: [], stdoutIsTaken: flags.run !== undefined };
  let failure: unknown;
  try {
    const request = readRequest(flags, inputs);
    if (flags.run !== undefined) {
      await run(request, flags.run, flags, inputs, outcome);
    } else {
      const outputs = (flags.check || flags.report ? check : generate)(request, flags, inputs, outcome);
      writeOutputs(outputs, inputs.versions.keys(), request.conventions.createsFolders);
    }
  } catch (error) {
    if (error instanceof FileError && flags.format === 'json') outcome.diagnostics.push(fileDiagnostic(error));
    else failure = error;
  }
  showDiagnostics(outcome.diagnostics, flags, outcome.stdoutIsTaken);
  if (failure) return showFailure(failure);
  return fails(outcome.diagnostics, flags) ? 1 : 0;
}
