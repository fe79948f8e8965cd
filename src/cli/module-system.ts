// Whether Node will load an output file as the kind of module that it is.
import { readFileSync } from 'node:fs';
import { dirname, extname, relative } from 'node:path';
import type { Diagnostic } from '../diagnostics';
import type { ModuleType } from '../options';
import { aboutFile } from './failure';
import { nearestFile } from './nearest-file';
import { isStream } from './outputs';

function packageTypeOf(manifest: string): unknown {
  try {
    return JSON.parse(readFileSync(manifest, 'utf8')).type;
  } catch {
    return undefined;
  }
}

/** What makes Node take the file for an ES module, if anything does. */
function reasonForEsModule(path: string): string | undefined {
  if (extname(path) === '.mjs') return 'its name ends in .mjs';
  const manifest = extname(path) === '.js' && nearestFile('package.json', dirname(path));
  return manifest && packageTypeOf(manifest) === 'module'
    ? `${relative('', manifest)} has "type": "module"`
    : undefined;
}

/** These are warnings, since the file may be meant for a bundler, or be moved later. */
export function checkModuleSystem(outfile: string, moduleType: ModuleType): Diagnostic[] {
  const warning = (message: string, advice: string): Diagnostic[] => [
    { ...aboutFile(outfile, 'module-mismatch', message), severity: 'warning', notes: [advice] },
  ];
  if (moduleType === 'es' && extname(outfile) === '.cjs') {
    return warning(
      'this is an ES module, but Node loads a .cjs file as CommonJS',
      'Use -m commonjs, or end it in .mjs.',
    );
  }
  const reason = moduleType === 'commonjs' && !isStream(outfile) && reasonForEsModule(outfile);
  if (!reason) return [];
  return warning(
    `this is CommonJS, but Node will load it as an ES module, because ${reason}`,
    'It would export nothing. Use -m es, or give -o a name that ends in .cjs.',
  );
}
