// Bundles the page and serves it, on the port that is given or on a free one.

import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';
import zubr from 'zubr/esbuild';

const page = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['index.html', 'editor.mjs'],
  loader: { '.html': 'copy' },
  bundle: true,
  format: 'esm',
  outdir: 'out',
  write: false,
  plugins: [zubr({ tree: true })],
});
const { port } = await page.serve({ host: '127.0.0.1', port: Number(process.argv[2] ?? 0) });
console.log(`http://127.0.0.1:${port}/`);
