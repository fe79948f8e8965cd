import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** The files seem to lie here, so that `@types/node` is found. None is written. */
const FOLDER = fileURLToPath(new URL('./checked', import.meta.url));

/** `--strict`, and all that Vite's templates add to it. */
const STRICTEST = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noFallthroughCasesInSwitch: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  declaration: true,
  target: 'es2020',
  lib: ['es2020'],
  types: [],
  module: 'preserve',
};

const libraries = new Map();

/** Type-checks files, given by name, as one program. Each error has its `file`, `message` and the `text` of its line. */
export function typeErrors(files, settings = {}) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...STRICTEST, ...settings }, FOLDER);
  const texts = new Map(Object.entries(files).map(([name, text]) => [join(FOLDER, name), text]));
  const host = ts.createCompilerHost(options);
  const { fileExists, getSourceFile } = host;
  host.getCurrentDirectory = () => FOLDER;
  host.directoryExists = undefined;
  host.fileExists = (path) => texts.has(path) || fileExists(path);
  host.getSourceFile = (path, language) => {
    if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), language);
    if (!libraries.has(path)) libraries.set(path, getSourceFile(path, language));
    return libraries.get(path);
  };
  const program = ts.createProgram([...texts.keys()], options, host);
  const diagnostics = [...texts.keys()].flatMap((path) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(path)),
  );
  return diagnostics.map(({ file, start, messageText }) => ({
    file: file?.fileName.slice(FOLDER.length + 1),
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
    text: file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line].trim(),
  }));
}
