// The `main` that a CommonJS module exports. It calls `require` as a method of an alias, which bundlers do not follow.
import type { Dialect } from '../dialect';
import type { ModuleOptions } from './module-options';

const PARSE_FILE = `if (!args[1]) {
    console.log('Usage: ' + args[0] + ' FILE');
    process.exit(1);
  }
  var host = module, value = exports.parser.parse(host.require('fs').readFileSync(args[1], 'utf8'));`;

const SILENT_MAIN = `function (args) {
  ${PARSE_FILE}
  return value;
}`;

const PRINTING_MAIN = `function (args) {
  if (typeof exports.parser.main === 'function') return exports.parser.main(args);
  ${PARSE_FILE}
  console.log('parser output:\\n\\n', { type: typeof value, value: value });
  try {
    console.log('\\n\\nor as JSON:\\n', JSON.stringify(value, null, 2));
  } catch (error) {
    // Not every value has a JSON form.
  }
  return value;
}`;

/** The source of the module's `main`, if it has one. jison-gho's is there only on request, and prints the result. */
export function mainFunction({ main, moduleMain }: ModuleOptions, { ghoInterface }: Dialect): string | undefined {
  if (!(main ?? !ghoInterface)) return undefined;
  return moduleMain || (ghoInterface ? PRINTING_MAIN : SILENT_MAIN);
}
