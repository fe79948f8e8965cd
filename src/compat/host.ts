// What jison's objects take from Node when they run in it. A bundle for a browser has none of it.
import type * as fs from 'node:fs';
import type * as modules from 'node:module';
import type * as paths from 'node:path';
import { decode } from '../decode';

// Through an alias, so that bundlers see no `require` of Node's modules.
const host: Partial<Pick<NodeJS.Module, 'require' | 'filename'>> = typeof module === 'undefined' ? {} : module;

function builtin<T>(name: string): T | undefined {
  return (globalThis.process?.getBuiltinModule?.(name) ?? host.require?.(name)) as T | undefined;
}

/** Serves `%include` where the caller gives no `readFile`. */
export function readHostFile(path: string): string {
  const files = builtin<typeof fs>('fs');
  if (!files) throw new Error('Outside Node, pass the option readFile, which serves the files that a grammar names.');
  // A device or a pipe may never end.
  if (!files.statSync(path).isFile()) throw new Error('It is not a file.');
  return decode(files.readFileSync(path), path).text;
}

/**
 * The `require` of a grammar's code. It looks beside the grammar, which is in the working folder if it has no path,
 * then beside the main program, and last beside the library, which is where jison looks.
 */
function requireFor(grammarPath: string, loader: typeof modules, path: typeof paths): NodeJS.Require {
  const nearest = loader.createRequire(path.resolve(grammarPath));
  const others = [process.argv[1], host.filename].flatMap((file) => (file ? path.resolve(file) : []));
  const finding = (name: string) =>
    [nearest, ...others.map((file) => loader.createRequire(file))].find((load) => {
      try {
        return load.resolve(name);
      } catch {
        return false;
      }
    }) ?? nearest;
  const resolve = (name: string, options?: { paths?: string[] }) => finding(name).resolve(name, options);
  return Object.assign((name: string) => finding(name)(name), nearest, { resolve });
}

/** The variables of a CommonJS module at the grammar's path. jison lends a live parser those of its own module. */
export function moduleScope(grammarPath: string): Record<string, unknown> {
  const loader = builtin<typeof modules>('module');
  const path = builtin<typeof paths>('path');
  if (!loader || !path) return {};
  const own = { exports: {}, filename: path.resolve(grammarPath), require: requireFor(grammarPath, loader, path) };
  const { exports, filename, require } = own;
  return { module: own, exports, require, __filename: filename, __dirname: path.dirname(filename) };
}
