import { compileWith } from '../compile';
import type { Diagnostic } from '../diagnostics';
import type { CompileResult } from '../options';
import type { ParserObject, TokenSource } from '../runtime/services/types';
import type { Source, Span } from '../source';
import { aboutFile } from './failure';
import { jsonPieces } from './json';
import { importParser, requireParser } from './load-parser';
import { treeLines } from './print-tree';
import type { Request } from './request';
import { describeLoadFailure, describeThrown, headline, syntaxError } from './run-errors';

export interface Runnable extends CompileResult {
  isEsModule: boolean;
}

interface RepairedError {
  message: string;
  from: number;
  to: number;
  repair: { kind: string; token: string }[];
}

const IMPORT = /(?:^|[{;])[ \t]*import(?:[ \t]+[\w$]|[ \t]*[{*'"])|\bimport\s*[.(]/m;

/** Compiles to CommonJS, unless the flags or the grammar's own code call for an ES module. */
export function compileToRun({ grammar, options }: Request): Runnable {
  const compileAs = (moduleType: 'es' | 'commonjs'): Runnable => ({
    // Errors are placed with the help of the `parser` object, which a lean module lacks.
    ...compileWith(grammar, { ...options, lean: false, moduleType, sourceMap: true, dts: false }),
    isEsModule: moduleType === 'es',
  });
  if (/^[et]s$/.test(`${options.overrides?.moduleType}`)) return compileAs('es');
  // As CommonJS, an import becomes a `require`, which not every package allows.
  const text = `${grammar}\n${options.lexer}`;
  const esModule = IMPORT.test(text) && !/\brequire\s*\(/.test(text) ? compileAs('es') : undefined;
  return esModule?.code === undefined ? compileAs('commonjs') : esModule;
}

/** Calls `note` with each place that the lexer shows in a message, since not every dialect's error has a column. */
function observePlaces({ lexer }: ParserObject, input: Source, note: (span: Span) => void): void {
  const showPosition = lexer?.showPosition;
  if (!showPosition) return;
  lexer.showPosition = function (this: TokenSource, ...limits: unknown[]) {
    const end = Math.max(input.text.length - (this._input?.length ?? 0), 0);
    note({ source: input, start: Math.max(end - (this.match?.length ?? 0), 0), end });
    return showPosition.apply(this, limits);
  };
}

async function print(pieces: Iterable<string>, ending: string): Promise<void> {
  for (const piece of pieces) {
    // The stream reports its own failure.
    if (await new Promise((written) => process.stdout.write(piece, written))) return;
  }
  process.stdout.write(ending);
}

const printJson = (value: unknown) => print(jsonPieces(value), '\n');

function describeRepair({ message, from, to, repair }: RepairedError, source: Source): Diagnostic {
  const shown = (token: string) => (/^\w+$/.test(token) ? token : JSON.stringify(token));
  const steps = repair.map(({ kind, token }) => `${kind} ${shown(token)}`).join(', ');
  return syntaxError({ source, start: from, end: to }, headline(message), steps ? [`Repair: ${steps}.`] : []);
}

/** Parses the input and prints its value, or its tree. Gives the errors: all of them if the parser can `recover`, else the first. */
async function parseAndPrint(parser: ParserObject, input: Source, map: string): Promise<Diagnostic[]> {
  let shown: Span | undefined;
  try {
    if (typeof parser.parseTree === 'function') {
      const tree = parser.parseTree(input.text);
      await print(treeLines(tree), '');
      return tree.errors.map((error: RepairedError) => describeRepair(error, input));
    }
    if (typeof parser.recover === 'function') {
      const { value, errors } = parser.recover(input.text);
      await printJson(await value);
      return errors.map((error: RepairedError) => describeRepair(error, input));
    }
    observePlaces(parser, input, (span) => {
      shown = span;
    });
    await printJson(await parser.parse(input.text));
    return [];
  } catch (error) {
    return [describeThrown(error, input, map, shown)];
  }
}

async function loadAndParse(runnable: Runnable, grammarPath: string, input: Source): Promise<Diagnostic[]> {
  const { code, map, isEsModule } = runnable as Required<Runnable>;
  let parser: ParserObject;
  try {
    parser = await (isEsModule ? importParser : requireParser)(code, grammarPath);
  } catch (error) {
    return [describeLoadFailure(error, grammarPath, map)];
  }
  if (parser?.lexer) return parseAndPrint(parser, input, map);
  return [aboutFile(grammarPath, 'no-lexer', '--run needs a lexer: add %lex, or name a lexer file')];
}

/** Runs the parser on the input, and gives the errors. */
export function runParser(runnable: Runnable, grammarPath: string, input: Source): Promise<Diagnostic[]> {
  return new Promise((done, failed) => {
    // Node has nothing left to wait for, and would end as if all had gone well.
    const onStall = () => done([aboutFile(grammarPath, 'exception', "a promise of the grammar's code never settles")]);
    process.once('beforeExit', onStall);
    loadAndParse(runnable, grammarPath, input)
      .finally(() => process.off('beforeExit', onStall))
      .then(done, failed);
  });
}
