// Builds dist. With --quick it leaves out the declarations and the playground, which only their own tests need.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildPlayground } from './build-playground.mjs';
import { buildReportPage } from './build-report-page.mjs';
import { bundlePackage } from './bundle-package.mjs';
import { ROOT } from './bundle-page.mjs';
import { deriveRuntime } from './derive-runtime.mjs';
import { writeDeclarations, writeEsWrappers } from './write-entries.mjs';

const outdir = join(ROOT, 'dist');

rmSync(outdir, { recursive: true, force: true });
deriveRuntime();
buildReportPage();
await bundlePackage(outdir);
writeEsWrappers(outdir);
if (!process.argv.includes('--quick')) {
  writeDeclarations(outdir);
  buildPlayground();
}
