// Packs zubr.vsix: the extension, and a copy of the built zubr for projects that have none.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { licences } from '../../scripts/build-playground.mjs';
import { ROOT } from '../../scripts/bundle-page.mjs';

const folder = join(ROOT, 'editors/vscode');
const outdir = join(folder, 'dist');

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: {
    extension: 'editors/vscode/src/extension.ts',
    'server/cli': 'dist/cli.js',
    'server/server-worker': 'dist/server-worker.js',
  },
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  target: 'node20',
  // The extension looks for the project's zubr when it starts.
  external: ['vscode', 'zubr'],
  logLevel: 'error',
});
const inZubr = readFileSync(join(ROOT, 'dist/LICENSES.txt'), 'utf8');
writeFileSync(join(outdir, 'LICENSES.txt'), `${licences(Object.keys(metafile.inputs))}\n${inZubr}`);
copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
await createVSIX({
  cwd: folder,
  packagePath: join(folder, 'zubr.vsix'),
  dependencies: false,
  allowMissingRepository: true,
});
