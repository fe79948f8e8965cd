// `--typecheck`: the project's own TypeScript checks the grammar's `-m ts` output, and its errors are mapped back.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Build, BuildOptions } from '../../build';
import { compileWith } from '../../compile';
import { type Diagnostic, toDiagnostic } from '../../diagnostics';
import { parserModule } from '../../emit/module';
import { moduleOptions } from '../../emit/module-options';
import { offsetAt } from '../../source';
import { aboutFile, FileError, fileDiagnostic } from '../failure';
import { withTemporaryFiles } from '../temporary-files';
import { configurationFor, projectAround } from './configuration';
import { TypedModule, tokenSpan } from './places';
import { findTsc, parseErrors, runTsc, type Tsc, type TscError } from './tsc';

export interface TypecheckOptions extends BuildOptions {
  /** The grammar's path. TypeScript, tsconfig.json and imports are looked for from its folder. */
  filename: string;
  /** Stops the compiler. The promise is then rejected with an `AbortError`. */
  signal?: AbortSignal;
}

/** The options under which a grammar is built for `typeErrors`. */
export function asTypeScript(options: BuildOptions): BuildOptions {
  return { ...options, moduleType: 'ts', sourceMap: false, dts: false };
}

/** An error in another file of the project, such as one that the grammar imports. */
function inOtherFile({ code, lines: [message, ...notes] }: TscError, place: Required<TscError>['place']): Diagnostic {
  const source = { name: relative('', place.path), text: '' };
  try {
    source.text = readFileSync(place.path, 'utf8');
  } catch {
    // It is shown without its line.
  }
  const span = tokenSpan(source, offsetAt(source, place));
  return toDiagnostic({ code: 'type-error', severity: 'error', span, message: `${message} (${code})`, notes });
}

function withoutPlace(filename: string, { code, lines: [message, ...notes] }: TscError, note: string): Diagnostic {
  return { ...aboutFile(filename, 'type-error', `${message} (${code})`), notes: [...notes, note] };
}

/** One mistake can be in the output many times, since types and the actions of templates are copied. */
function distinctInOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const key = ({ file, line, column, message }: Diagnostic) => JSON.stringify([file, line, column, message]);
  const distinct = [...new Map(diagnostics.map((each) => [key(each), each])).values()];
  return distinct.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

async function check(built: Build, tsc: Tsc, { filename, signal, ...options }: TypecheckOptions) {
  const folder = dirname(resolve(filename));
  const { grammar, lexer } = built;
  const module = new TypedModule(parserModule(built, moduleOptions(grammar.options)).text, grammar);
  const isTyped =
    !!(grammar.options.typescript || lexer?.spec.options.typescript) ||
    [options.moduleType, options.overrides?.moduleType].includes('ts');
  const project = await projectAround(folder, tsc, signal);

  return withTemporaryFiles(async (write) => {
    const modulePath = write(folder, '.ts', module.code);
    const configuration = configurationFor(modulePath, project, tsc, isTyped);
    const configurationPath = write(project ? dirname(project.path) : folder, '.json', configuration);
    const args = ['--project', configurationPath, '--pretty', 'false', '--locale', 'en'];
    const { succeeded, output } = await runTsc(tsc, args, folder, signal);
    const errors = parseErrors(output, folder);
    if (!succeeded && errors.length === 0) {
      const notes = output.trim().split('\n').slice(0, 10);
      return [{ ...aboutFile(filename, 'no-typescript', "the project's TypeScript did not run"), notes }];
    }
    return errors.map((error) => {
      const { place } = error;
      if (!place || place.path === configurationPath) {
        return withoutPlace(filename, error, `This is about the settings in ${project?.path ?? 'use'}.`);
      }
      if (place.path !== modulePath) return inOtherFile(error, place);
      const problem = module.problemFor(error, place.line, place.column);
      if (problem) return toDiagnostic(problem);
      return withoutPlace(filename, error, 'This is in the code that zubr generates, which -m ts writes out.');
    });
  });
}

/** What TypeScript finds in a grammar that was built `asTypeScript`, without errors. */
export async function typeErrors(built: Build, options: TypecheckOptions): Promise<Diagnostic[]> {
  const { filename } = options;
  const tsc = findTsc([dirname(resolve(filename)), process.cwd()]);
  if (!tsc) {
    const missing = aboutFile(
      filename,
      'no-typescript',
      'types cannot be checked, because TypeScript is not installed',
    );
    return [{ ...missing, notes: ['Add it to the project, for example with "npm install --save-dev typescript".'] }];
  }
  try {
    return distinctInOrder(await check(built, tsc, options));
  } catch (error) {
    if (error instanceof FileError) return [fileDiagnostic(error)];
    throw error;
  }
}

/** The type errors in a grammar's code. If the grammar cannot be built, gives the errors that say why. */
export async function typecheck(grammar: string, options: TypecheckOptions): Promise<Diagnostic[]> {
  const { built, code, diagnostics } = compileWith(grammar, asTypeScript(options));
  if (!built || code === undefined) return diagnostics.filter(({ severity }) => severity === 'error');
  return typeErrors(built, options);
}
