// The worker that generates parsers, so that a large grammar does not freeze the page. It runs none of their code.
import type { BuildOptions } from '../../build';
import { compileWith } from '../../compile';
import type { Diagnostic } from '../../diagnostics';
import { parserModule } from '../../emit/module';
import { moduleOptions } from '../../emit/module-options';
import { plain } from '../../emit/text';
import type { CompileResult, ModuleType } from '../../options';
import { renderReport } from '../../report';
import type { GrammarData } from '../../report/data';
import { describeGrammar } from '../../report/describe';
import { serve } from '../remote';
import { textOfFile, type Work } from '../work';
import { withoutActions } from './without-actions';

export interface Analysis {
  diagnostics: Diagnostic[];
  grammar?: GrammarData;
  /** A CommonJS module with the trace, the editor functions and `parseTree`. */
  code?: string;
  /** The same without the parser's actions. */
  bareCode?: string;
  /** The start symbols, in the order of their entry states. */
  starts?: string[];
}

const RUNNABLE: BuildOptions = {
  moduleType: 'commonjs',
  tree: true,
  lean: false,
  thorough: true,
  overrides: { debug: true },
};

function optionsOf(work: Work): BuildOptions {
  const { files, lexer, dialect, type } = work;
  const readFile = (path: string): string => textOfFile(work, path);
  return { filename: files[0].name, lexer: lexer && readFile(lexer), lexerFilename: lexer, dialect, type, readFile };
}

function compileWork(work: Work, options: BuildOptions) {
  return compileWith(work.files[0].text, { ...optionsOf(work), ...options });
}

const compiler = {
  analyse(work: Work): Analysis {
    const { built, code, diagnostics } = compileWork(work, RUNNABLE);
    if (!built) return { diagnostics };
    const { options, entries, symbols } = built.grammar;
    const bareCode = code && plain(parserModule(withoutActions(built), moduleOptions(options)).text);
    const starts = entries.map((id) => symbols[id].name);
    return { diagnostics, code, bareCode, starts, grammar: describeGrammar(built) };
  },

  generate({ work, format }: { work: Work; format: ModuleType | 'report' }): CompileResult {
    const { built, code, diagnostics } = compileWork(
      work,
      format === 'report' ? { thorough: true } : { moduleType: format },
    );
    return { code: format === 'report' ? renderReport(built, diagnostics) : code, diagnostics };
  },
};

export type Compiler = typeof compiler;

serve(self, compiler);
