import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInBrowser, eventually, textsOf } from './browser';
import { replaceText } from './playground';

describeInBrowser('the SQL editor of the examples', (visit) => {
  let server: ReturnType<typeof spawn>;
  let url: string;
  beforeAll(async () => {
    server = spawn(process.execPath, ['examples/sql-completion/serve.mjs']);
    url = `${await once(server.stdout, 'data')}`.trim();
  });
  afterAll(() => server.kill());

  const linesOf = (page) => page.locator('.cm-line').allTextContents();

  test('colours tokens by their kinds and by the options', async () => {
    const page = await visit(url);
    const colourOf = (text) =>
      page
        .getByText(text, { exact: true })
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    const texts = ['-- The best customers of the year.', 'SELECT', 'customers', 'sum', "'2025-01-01'", '100'];
    expect(new Set(await Promise.all(texts.map(colourOf))).size).toBe(texts.length);
  });

  test('completes tables, the columns of an alias, and keywords', async () => {
    const page = await visit(url);
    const expectOptions = (labels) => eventually(() => textsOf(page, '.cm-completionLabel')).toEqual(labels);
    await replaceText(page, 'SQL', 'SELECT * FROM ');
    await page.keyboard.type('ref');
    await expectOptions(['refunds']);
    await page.getByRole('option').click();
    await page.keyboard.type(' r WHERE r.');
    await expectOptions(['amount', 'customer_id']);
    await page.keyboard.type('amount betw');
    await expectOptions(['BETWEEN']);
  });

  test('marks an error, and applies its repair', async () => {
    const page = await visit(url);
    await replaceText(page, 'SQL', 'SELECT id FROM orders ORDER total + 1 DESC');
    await page.locator('.cm-lintRange-error', { hasText: 'total' }).hover();
    await page.getByRole('button', { name: 'Insert "BY"' }).click();
    expect(await linesOf(page)).toEqual(['SELECT id FROM orders ORDER BY total + 1 DESC']);
    await eventually(() => page.locator('.cm-lintRange-error').count()).toBe(0);
  });

  test('indents, matches and folds brackets', async () => {
    const page = await visit(url);
    await replaceText(page, 'SQL', 'SELECT ');
    await page.keyboard.type('(\n1 +\n2');
    expect(await linesOf(page)).toEqual(['SELECT (', '  1 +', '  2', ')']);
    await page.keyboard.press('ControlOrMeta+End');
    await eventually(() => textsOf(page, '.cm-matchingBracket')).toEqual(['(', ')']);
    await page.locator('[title="Fold line"]:visible').click();
    expect(await linesOf(page)).toEqual(['SELECT (…)']);
  });
});
