// One pass over a grammar: read it, do what the flags ask, and tell the outcome.
import { type Build, hasErrors } from '../build';
import { compileWith } from '../compile';
import type { Diagnostic } from '../diagnostics';
import { moduleOptions } from '../emit/module-options';
import type { CompileResult } from '../options';
import { FileError, fileDiagnostic, UsageError } from './failure';
import type { Flags } from './flags';
import { displayName, type Inputs } from './inputs';
import { checkModuleSystem } from './module-system';
import { isStdout, isStream, type Output, writeOutputs } from './outputs';
import { parserFiles } from './parser-files';
import { type Request, readRequest } from './request';
import { say, showDiagnostics, showFailure } from './show';

/** Loaded on first use, since they bring in jison's objects. */
const tables = (): typeof import('./table-files') => require('./table-files');
const grammarForms = (): typeof import('./grammar-export') => require('./grammar-export');

class Pass {
  /** What has been found so far. It is shown even if a later step fails. */
  diagnostics: Diagnostic[] = [];
  stdoutIsTaken: boolean;

  constructor(
    private readonly flags: Flags,
    private readonly inputs: Inputs,
  ) {
    this.stdoutIsTaken = flags.run !== undefined;
  }

  get hasFailed(): boolean {
    return this.flags.strict ? this.diagnostics.length > 0 : hasErrors(this.diagnostics);
  }

  async perform(): Promise<void> {
    const { run, check, report, typecheck } = this.flags;
    const request = readRequest(this.flags, this.inputs);
    if (run !== undefined) return this.run(request, run);
    if (typecheck) return this.typecheck(request);
    const outputs = check || report ? this.check(request) : this.generate(request);
    writeOutputs(outputs, this.inputs.versions.keys(), request.conventions.createsFolders);
  }

  private noted<T extends CompileResult & { built?: Build }>(result: T): T {
    const { check, strict, report } = this.flags;
    const shown = result.diagnostics.filter(({ harmless }) => !harmless || check || strict || report);
    this.diagnostics = [...this.inputs.takeWarnings(), ...shown];
    if (result.built && this.flags.info) say(tables().statistics(result.built));
    return result;
  }

  private generate(request: Request): Output[] {
    const { grammar, options, outfile } = request;
    const { dts, exportAllTables, exportAst } = this.flags;
    if (isStream(outfile) && (dts || exportAllTables || exportAst === true)) {
      throw new UsageError('there is no parser file to write the other files beside; name a file with -o');
    }
    this.stdoutIsTaken = isStdout(outfile);
    const { built, ...result } = this.noted(compileWith(grammar, options));
    if (built) this.diagnostics.push(...checkModuleSystem(outfile, moduleOptions(built.grammar.options).moduleType));
    if (!built || this.hasFailed) return [];
    if (exportAst && !built.dialect.ghoInterface) throw new UsageError('--export-ast needs --dialect gho');
    return [
      ...parserFiles(outfile, result),
      ...(exportAllTables ? tables().tableFiles(outfile, built) : []),
      ...(exportAst ? [grammarForms().grammarExport(request, exportAst)] : []),
    ];
  }

  /** The report explains errors too, so it is written in spite of them. */
  private check({ grammar, options }: Request): Output[] {
    const { built } = this.noted(compileWith(grammar, { ...options, thorough: true }));
    const path = this.flags.report;
    if (path === undefined) return [];
    const { renderReport }: typeof import('../report') = require('../report');
    this.stdoutIsTaken = isStdout(path);
    return [{ path, text: renderReport(built, this.diagnostics) }];
  }

  private async typecheck({ grammar, options }: Request): Promise<void> {
    const { asTypeScript, typeErrors }: typeof import('./typecheck') = require('./typecheck');
    const { built, code } = this.noted(compileWith(grammar, asTypeScript({ ...options, thorough: this.flags.check })));
    if (built && code !== undefined) this.diagnostics = this.diagnostics.concat(await typeErrors(built, options));
  }

  private async run(request: Request, path: string): Promise<void> {
    const { compileToRun, runParser }: typeof import('./run') = require('./run');
    const saved = this.inputs.read(path);
    const runnable = this.noted(compileToRun(request));
    if (this.hasFailed) return;
    const text = this.flags.keepCr ? saved : saved.replace(/\r\n?/g, '\n');
    const errors = await runParser(runnable, request.options.filename, { name: displayName(path), text });
    if (text !== saved) errors.at(-1)?.notes.push('The CRLF or CR line ends were read as LF; --keep-cr keeps them.');
    this.diagnostics = this.diagnostics.concat(errors);
  }
}

/** Gives the exit code. */
export async function perform(flags: Flags, inputs: Inputs): Promise<number> {
  const pass = new Pass(flags, inputs);
  let failure: unknown;
  try {
    await pass.perform();
  } catch (error) {
    if (error instanceof FileError && flags.format === 'json') pass.diagnostics.push(fileDiagnostic(error));
    else failure = error;
  }
  showDiagnostics(pass.diagnostics, flags, pass.stdoutIsTaken);
  if (failure) return showFailure(failure);
  return pass.hasFailed ? 1 : 0;
}
