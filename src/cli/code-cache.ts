// Compiling zubr's own code takes a good part of a short build, so V8's bytecode is kept from one run to the next.
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** Cached code can do whatever the bundle can, so it lies beside the bundle, where the same people may write. */
function cachePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.arch}-${statSync(bundle).mtimeMs}.cache`;
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    // The first write shows at little cost whether the folder takes files at all.
    writeFileSync(temporary, '');
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}

/**
 * Loads a bundle of this folder, so that `require` finds it loaded. Returns a function that saves the cache if there
 * was none; the later it is called, the more functions have their bytecode in it.
 */
export function preload(bundle: string): () => void {
  const path = cachePath(bundle);
  const cachedData = readCache(path);
  // The build keeps the bundles in ASCII, and this is the quickest way to decode that.
  const source = `(function (module, exports, require, __dirname) {${readFileSync(bundle, 'latin1')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  const loaded = { id: bundle, filename: bundle, loaded: true, exports: {}, children: [], require };
  script.runInThisContext()(loaded, loaded.exports, require, __dirname);
  require.cache[bundle] = loaded as unknown as NodeJS.Module;
  return () => {
    if (!cachedData || script.cachedDataRejected) writeCache(path, script);
  };
}
