// The browser for the tests and the screenshot: the one that CHROMIUM names, or else one on the PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
);

export const chromiumPath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

export function launchChromium() {
  const quiet = ['quic', 'background-networking', 'component-update', 'sync'].map((part) => `--disable-${part}`);
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu', ...quiet] });
}
