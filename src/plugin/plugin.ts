import type { UnpluginContextMeta, UnpluginMessage, UnpluginOptions } from 'unplugin';
import { aboutFile } from '../cli/failure';
import type { Diagnostic } from '../diagnostics';
import { abridged, printable, renderDetails, renderDiagnostic } from '../render';
import { type CompiledFile, compileFile } from './compile-file';
import type { PluginOptions } from './options';

type Bundler = UnpluginContextMeta['framework'];

const GRAMMAR_FILE = /\.jison$/;

/** Stands in for a parser that failed: webpack and esbuild go on after an error, and may still run the bundle. */
function failedModule(errors: Diagnostic[]): string {
  const message = JSON.stringify(errors.map((error) => renderDiagnostic(error)).join('\n'));
  return `export let parse, parser, Parser, complete, recover;\nexport default parser;\nthrow new Error(${message});\n`;
}

/** `more` are further diagnostics to show under the first. */
function messageFor(bundler: Bundler, diagnostic: Diagnostic, more: Diagnostic[] = []): UnpluginMessage {
  const { file, line, column, code } = diagnostic;
  // webpack's messages have no field for a place.
  const text =
    bundler === 'webpack'
      ? renderDiagnostic(diagnostic)
      : `${printable(diagnostic.message)} [${code}]\n${renderDetails(diagnostic)}`.trimEnd();
  const message = [text, ...more.map((other) => renderDiagnostic(other))].join('\n');
  return { message, pluginCode: code, loc: { file, line, column: column - 1 }, stack: '' };
}

/** An exception would never reach webpack, which would wait for ever. */
function compileSafely(path: string, options: PluginOptions): CompiledFile {
  try {
    return compileFile(path, options);
  } catch (error) {
    return { diagnostics: [aboutFile(path, 'exception', `${error}`)], files: [path] };
  }
}

export function definePlugin(given: PluginOptions | undefined, { framework }: UnpluginContextMeta): UnpluginOptions {
  const options = given ?? {};
  const { include = GRAMMAR_FILE, exclude, strict } = options;
  return {
    name: 'zubr',
    enforce: 'pre',
    // esbuild calls into JavaScript only for the files that pass this.
    esbuild: { loader: 'js', onLoadFilter: include === GRAMMAR_FILE ? GRAMMAR_FILE : undefined },
    load: {
      filter: { id: { include, exclude } },
      handler(path) {
        const { code, map, diagnostics, files } = compileSafely(path, options);
        for (const file of files) this.addWatchFile(file);
        const { warnings, omission, errors } = abridged(diagnostics.filter(({ harmless }) => strict || !harmless));
        if (strict) errors.push(...warnings.splice(0));
        for (const warning of warnings) this.warn(messageFor(framework, warning));
        if (omission) this.warn(`${path}: ${omission}`);
        if (code !== undefined && errors.length === 0) return { code, map: map && JSON.parse(map) };

        // Rollup and Vite stop at the first call.
        if (framework === 'rollup' || framework === 'vite')
          this.error(messageFor(framework, errors[0], errors.slice(1)));
        for (const error of errors) this.error(messageFor(framework, error));
        return failedModule(errors);
      },
    },
  };
}
