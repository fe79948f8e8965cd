// Remakes docs/images/playground.png from the built package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from './bundle-page.mjs';
import { chromiumPath, launchChromium } from './chromium.mjs';

if (!chromiumPath) throw new Error('Put chromium on the PATH, or set CHROMIUM to its path.');
const browser = await launchChromium();
const server = spawn(process.execPath, [join(ROOT, 'dist/cli.js'), '--playground', '--port', '0']);
try {
  const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(`${url}#example=calculator`);
  await page.locator('#verdict', { hasText: 'accepted' }).waitFor();
  await page.locator('#grammar .cm-scroller').evaluate((scroller) => {
    scroller.scrollTop = scroller.scrollHeight;
  });
  await page.getByRole('tab', { name: 'Steps' }).click();
  await page.getByRole('option', { name: "expression '+' expression" }).click();
  await page.screenshot({ path: join(ROOT, 'docs/images/playground.png') });
} finally {
  server.kill();
  await browser.close();
}
