// Each entry is CommonJS. For `import`, unless it has an ES bundle too, it gets a wrapper around that same module, and declarations for both.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, posix } from 'node:path';
import ts from 'typescript';
import { ENTRIES, ES_ENTRIES } from './bundle-package.mjs';
import { ROOT } from './bundle-page.mjs';

const require = createRequire(import.meta.url);
const WRAPPED = ENTRIES.filter((entry) => !ES_ENTRIES.includes(entry));

function exportedValues(outdir, entry) {
  return Object.keys(require(join(outdir, `${basename(entry)}.js`)));
}

export function writeEsWrappers(outdir) {
  for (const entry of WRAPPED) {
    const names = exportedValues(outdir, entry);
    const named = names.length ? `export const { ${names.join(', ')} } = entry;\n` : '';
    const text = `import entry from './${basename(entry)}.js';\n\nexport default entry;\n${named}`;
    writeFileSync(join(outdir, `${basename(entry)}.mjs`), text);
  }
}

/** The declaration files that the entries' types reach, by their paths in src without an ending. */
function reachedDeclarations() {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const sourceOf = (name) => join(ROOT, 'src', `${name}.ts`);
  const settings = { ...options, declaration: true, emitDeclarationOnly: true, noCheck: true };
  const program = ts.createProgram(ENTRIES.map(sourceOf), settings);
  const texts = new Map(ENTRIES.map((entry) => [entry, '']));
  // The map grows while it is walked.
  for (const name of texts.keys()) {
    const { diagnostics } = program.emit(program.getSourceFile(sourceOf(name)), (_, text) => texts.set(name, text));
    if (diagnostics.length)
      throw new Error(`${name}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    for (const { fileName } of ts.preProcessFile(texts.get(name)).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      const path = posix.join(posix.dirname(name), fileName);
      const imported = program.getSourceFile(sourceOf(path)) ? path : `${path}/index`;
      if (!texts.has(imported)) texts.set(imported, '');
    }
  }
  return texts;
}

/** The types in the namespace that an entry declares beside its value. */
function exportedTypes(declarations) {
  const namespace = ts
    .createSourceFile('', declarations, ts.ScriptTarget.Latest)
    .statements.find(ts.isModuleDeclaration);
  return namespace?.body.statements.map(({ name }) => name.text) ?? [];
}

export function writeDeclarations(outdir) {
  const texts = reachedDeclarations();
  for (const [name, text] of texts) {
    const path = join(outdir, 'types', `${name}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  for (const entry of ES_ENTRIES) {
    const text = texts.get(entry).replace(/(from '\.[^']*)'/g, "$1.js'");
    writeFileSync(join(outdir, 'types', `${entry}.d.mts`), text);
  }
  for (const entry of WRAPPED) {
    const lines = [
      `import entry from './${basename(entry)}.js';\n`,
      'export default entry;',
      ...exportedValues(outdir, entry).map((name) => `export declare const ${name}: typeof entry.${name};`),
      ...exportedTypes(texts.get(entry)).map((name) => `export type ${name} = entry.${name};`),
    ];
    writeFileSync(join(outdir, 'types', `${entry}.d.mts`), `${lines.join('\n')}\n`);
  }
}
