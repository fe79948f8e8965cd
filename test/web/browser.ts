import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from 'vitest';
import { chromiumPath, launchChromium } from '../../scripts/chromium.mjs';

const PATIENCE = 60_000;

/** A suite with a browser. Its `visit` opens a page in a fresh profile, and any error of that page fails the test. */
export function describeInBrowser(title, body) {
  describe(title, () => {
    let browser: Browser;
    const errors = [];
    beforeAll(async () => {
      if (chromiumPath) browser = await launchChromium();
    });
    beforeEach(({ skip }) => skip(!chromiumPath, 'chromium is not installed'));
    afterEach(async () => {
      for (const context of browser?.contexts() ?? []) await context.close();
      expect(errors.splice(0)).toEqual([]);
    });
    afterAll(() => browser?.close());

    body(async (url, options = {}) => {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      page.setDefaultTimeout(PATIENCE);
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (message) => {
        if (!message.worker() && /Content Security Policy/.test(message.text())) errors.push(message.text());
      });
      await page.goto(url);
      return page;
    });
  });
}

export function eventually(read) {
  return expect.poll(read, { timeout: PATIENCE });
}

/** The text of each match, with its white space made single. */
export async function textsOf(page, selector) {
  return (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
}

export function overflowOf(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
}

/** A server on a free port of this machine. */
export async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    server,
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
