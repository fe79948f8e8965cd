import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildReportPage } from './build-report-page.mjs';
import { deriveRuntime } from './derive-runtime.mjs';

rmSync('dist', { recursive: true, force: true });
deriveRuntime();
buildReportPage();
await build({
  entryPoints: { index: 'src/index.ts', lex: 'src/lex.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
