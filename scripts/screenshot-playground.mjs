// Remakes the pictures of the playground and of the SQL editor in docs/images, from the built package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from './bundle-page.mjs';
import { chromiumPath, launchChromium } from './chromium.mjs';

if (!chromiumPath) throw new Error('Put chromium on the PATH, or set CHROMIUM to its path.');
const browser = await launchChromium();

/** Starts a server that prints its address. `pose` opens the page there, and gives what to take a picture of. */
async function shoot(name, command, pose) {
  const server = spawn(process.execPath, command, { cwd: ROOT });
  try {
    const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
    const subject = await pose(await browser.newPage({ viewport: { width: 1280, height: 720 } }), url);
    await subject.screenshot({ path: join(ROOT, `docs/images/${name}.png`) });
  } finally {
    server.kill();
  }
}

try {
  await shoot('playground', ['dist/cli.js', '--playground', '--port', '0'], async (page, url) => {
    await page.goto(`${url}#example=calculator`);
    await page.locator('#verdict', { hasText: 'accepted' }).waitFor();
    await page.locator('#grammar .cm-scroller').evaluate((scroller) => {
      scroller.scrollTop = scroller.scrollHeight;
    });
    await page.getByRole('tab', { name: 'Steps' }).click();
    await page.getByRole('option', { name: "expression '+' expression" }).click();
    return page;
  });
  await shoot('codemirror', ['examples/sql-completion/serve.mjs'], async (page, url) => {
    await page.goto(url);
    await page.locator('.cm-line', { hasText: 'GROUP BY' }).click();
    await page.keyboard.type(', o.');
    await page.getByRole('option', { name: 'placed' }).waitFor();
    await page.locator('.cm-lintRange-error, .cm-lintPoint').waitFor();
    return page.locator('main');
  });
} finally {
  await browser.close();
}
