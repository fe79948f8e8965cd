// Runs a generated module as if it lay beside its grammar, without writing it there.
import * as modules from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { ParserObject } from '../runtime/types';

/** Stack traces name the generated code by this, after the grammar's path. */
export const GENERATED_MARK = '?generated';

type NextHook = (name: string, context: unknown) => unknown;

let loads = 0;

/** A module of loader hooks. It is text because Node runs it on a thread of its own. */
const HOOKS = `const sources = new Map();
export const initialize = ([url, source]) => void sources.set(url, source);
export const load = (url, context, next) =>
  sources.has(url) ? { format: 'module', source: sources.get(url), shortCircuit: true } : next(url, context);
export const resolve = (url, context, next) => (sources.has(url) ? { url, shortCircuit: true } : next(url, context));`;

export async function importParser(source: string, grammarPath: string): Promise<ParserObject> {
  const url = `${pathToFileURL(grammarPath)}${GENERATED_MARK}${++loads}`;
  // Later releases of Node have this in place of `register`.
  const { registerHooks } = modules as { registerHooks?: (hooks: object) => void };
  const serving = (answer: object) => (name: string, context: unknown, next: NextHook) =>
    name === url ? { ...answer, shortCircuit: true } : next(name, context);
  if (registerHooks) registerHooks({ resolve: serving({ url }), load: serving({ format: 'module', source }) });
  else modules.register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data: [url, source] });
  return (await import(url)).parser;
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
