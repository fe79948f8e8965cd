// Turns src/runtime into the data that src/emit/link-runtime.ts makes a parser's runtime from.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { apiTypes } from './runtime/api-types.mjs';
import { readRuntime } from './runtime/program.mjs';
import { Templates } from './runtime/templates.mjs';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** A template for each declaration that `entry` exports or imports, directly or not. */
export function runtimeTemplates(entry) {
  const program = readRuntime(entry);
  const templates = new Templates(program);
  const declarations = program.declarations.map((declaration) => templates.declaration(declaration));
  return { declarations, exports: program.exports, globals: [...templates.globals].sort() };
}

export function deriveRuntime() {
  const { globals, ...runtime } = runtimeTemplates(join(SOURCE, 'runtime/hosts/exports.ts'));
  const { types, globals: globalTypes } = apiTypes(join(SOURCE, 'runtime/services/api.ts'));
  const constants = { RUNTIME: runtime, API_TYPES: types, GLOBAL_NAMES: [...new Set([...globals, ...globalTypes])] };
  const text = Object.entries(constants)
    .map(([name, value]) => `export const ${name}: unknown = JSON.parse(${JSON.stringify(JSON.stringify(value))});\n`)
    .join('');
  const file = join(SOURCE, 'emit/runtime.generated.ts');
  // Writing the same text again would make a test watcher start over.
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) deriveRuntime();
