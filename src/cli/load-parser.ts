// Runs a generated module as if it lay beside its grammar.
import * as modules from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { ParserObject } from '../runtime/services/types';
import { withTemporaryFiles } from './temporary-files';

/** Stack traces name the generated code by this, after the grammar's path. */
export const GENERATED_MARK = '?generated';

type NextHook = (name: string, context: unknown) => unknown;

let loads = 0;

/** A module of loader hooks that serve one source. It is text because Node runs it on a thread of its own. */
function hooksServing(url: string, source: string): string {
  return `const [url, source] = ${JSON.stringify([url, source])};
export const load = (name, context, next) =>
  name === url ? { format: 'module', source, shortCircuit: true } : next(name, context);
export const resolve = (name, context, next) => (name === url ? { url, shortCircuit: true } : next(name, context));`;
}

export async function importParser(source: string, grammarPath: string): Promise<ParserObject> {
  const urlOf = (path: string) => `${pathToFileURL(path)}${GENERATED_MARK}${++loads}`;
  const parserAt = async (url: string) => (await import(url)).parser;
  const url = urlOf(grammarPath);
  // Later releases of Node have this in place of `register`.
  const { registerHooks } = modules as { registerHooks?: (hooks: object) => void };
  const serving = (answer: object) => (name: string, context: unknown, next: NextHook) =>
    name === url ? { ...answer, shortCircuit: true } : next(name, context);
  if (registerHooks) {
    registerHooks({ resolve: serving({ url }), load: serving({ format: 'module', source }) });
  } else if (modules.register) {
    modules.register(`data:text/javascript,${encodeURIComponent(hooksServing(url, source))}`, url);
  } else {
    // Before 20.6, a running Node takes no hooks.
    return withTemporaryFiles((write) => parserAt(urlOf(write(dirname(grammarPath), '.mjs', source))));
  }
  return parserAt(url);
}

export function requireParser(source: string, grammarPath: string): ParserObject {
  const path = resolve(grammarPath);
  const load = modules.createRequire(path);
  const host = { exports: {} as { parser: ParserObject }, require: load };
  const scope = { module: host, exports: host.exports, require: load, __filename: path, __dirname: dirname(path) };
  // Kept apart from `host`, whose exports the grammar may replace.
  const { exports } = host;
  compileFunction(source, Object.keys(scope), { filename: path + GENERATED_MARK }).apply(exports, Object.values(scope));
  return exports.parser;
}
