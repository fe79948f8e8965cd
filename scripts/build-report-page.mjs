// Bundles src/report/page into the two strings that `renderReport` puts a grammar's data between.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle, fill, hashSource, policyElement, ROOT } from './bundle-page.mjs';

export function buildReportPage() {
  const script = bundle('src/report/page/main.ts').text;
  const style = bundle('src/report/page/report.css').text;
  const values = {
    policy: policyElement(`script-src ${hashSource(script)}; style-src ${hashSource(style)}`),
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const [start, end] = readFileSync(join(ROOT, 'src/report/page/report.html'), 'utf8')
    .split('<!-- data -->')
    .map((half) => fill(half, values));
  writeFileSync(
    join(ROOT, 'src/report/page.generated.ts'),
    `export const PAGE_START: string = ${JSON.stringify(`${start}<script id="data" type="application/json">`)};\n` +
      `export const PAGE_END: string = ${JSON.stringify(`</script>${end}`)};\n`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildReportPage();
