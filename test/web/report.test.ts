import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInBrowser, eventually, overflowOf, textsOf } from './browser';

describeInBrowser('the report', (visit) => {
  let folder: string;
  let statements: string;

  function reportOn(name, grammar) {
    writeFileSync(join(folder, `${name}.jison`), grammar);
    spawnSync(process.execPath, [resolve('dist/cli.js'), `${name}.jison`, '--report', `${name}.html`], { cwd: folder });
    return pathToFileURL(join(folder, `${name}.html`)).href;
  }

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'zubr-'));
    statements = reportOn('statements', readFileSync('test/web/fixtures/statements.jison', 'utf8'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test('draws rules as they were written, and states as they were built', async () => {
    const url = reportOn(
      'inline',
      `%dialect bison\n%options literals\n%start s e\n%contextual 'x'\n%insert ';' { return !yytext; }\n%left '-'\n%%
       s: 'x'? 'x' e ';'; e "a sum": '1' | e op e; %inline op: '-';`,
    );
    const page = await visit(url);
    expect(await textsOf(page, 'article header')).toEqual([
      expect.stringMatching(/^sstart/),
      expect.stringMatching(/^e“a sum”start/),
      expect.stringMatching(/^opinline/),
    ]);
    expect(new Set(await textsOf(page, '.railroad .rule'))).toEqual(new Set(['e', 'op']));
    await page.goto(`${url}#tokens`);
    await eventually(() => textsOf(page, '[role=cell] .badge')).toEqual(['%contextual', '%insert']);
    await page.goto(`${url}#states/1`);
    await eventually(() => textsOf(page, '#target .badge')).toEqual(['start of e']);
  });

  test('draws each rule with links to what it uses, and asks for nothing but itself', async () => {
    const page = await visit('about:blank');
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(statements);
    expect(await textsOf(page, 'article h2')).toEqual(['program', 'statement', 'expression']);
    expect(new Set(await textsOf(page, '.railroad .rule'))).toEqual(new Set(['statement', 'expression']));

    await page.locator('.railroad a', { hasText: 'expression' }).first().press('Enter');
    await eventually(() => textsOf(page, '#target:focus h2')).toEqual(['expression']);
    await page.locator('#target summary').click();
    await eventually(() => textsOf(page, '#target dd')).toEqual([
      'statement',
      "NUMBER '+' '-' NAME",
      "'<' '+' '-' ')' ';' ','",
    ]);
    await page.locator('.railroad a', { hasText: 'NUMBER' }).click();
    await eventually(() => textsOf(page, '#target [role=cell]')).toEqual([
      'NUMBER "number"',
      '[0-9]+',
      '',
      'expression',
    ]);
    expect(await textsOf(page, '[role=row]')).toContain("'<'[-+<=(){},;]%nonassoc 1expression");
    await page.goBack();
    await eventually(() => textsOf(page, '#target h2')).toEqual(['expression']);
    expect(requests).toEqual([statements]);
  });

  test("draws a conflict's two derivations side by side", async () => {
    const page = await visit(`${statements}#diagnostics`);
    const trees = await page.getByRole('img').all();
    const inner = "IF '(' expression ')' statement";
    expect(await Promise.all(trees.map((tree) => tree.getAttribute('aria-label')))).toEqual([
      `statement [ ${inner} [ ${inner} • ELSE statement ] ]`,
      `statement [ ${inner} [ ${inner} • ] ELSE statement ]`,
    ]);
    const [left, right] = await Promise.all(trees.map((tree) => tree.boundingBox()));
    expect(right.y).toBe(left.y);
    expect(right.x).toBeGreaterThan(left.x + left.width);
    expect((await textsOf(page, '.note')).join()).not.toContain('└');
  });

  test('finds states by item, number and conflict, and shows their actions', async () => {
    const page = await visit(`${statements}#states`);
    const find = async (query) => {
      await page.getByRole('searchbox').fill(query);
      return textsOf(page, '.state');
    };
    await page.keyboard.press('/');
    expect(await page.locator('#search:focus').count()).toBe(1);
    expect(await find('0')).toEqual([expect.stringContaining('$accept: • program $end')]);
    expect(await find('no such item')).toEqual([]);

    expect(await find("'<'  expression .")).toHaveLength(1);
    expect(await textsOf(page, '.actions dd')).toContain("%nonassoc on '<'");

    expect(await find('conflict')).toHaveLength(1);
    expect(await textsOf(page, 'dd.by-default')).toEqual([
      "statement: IF '(' expression ')' statement on ELSE — conflict, settled by default",
    ]);
    await page.locator('.move', { hasText: 'ELSE' }).getByRole('link').last().click();
    await eventually(() => textsOf(page, '#target .items')).toEqual([
      "statement: IF '(' expression ')' statement ELSE • statement",
    ]);
    await page.locator('#target summary').click();
    await eventually(() => textsOf(page, '#target details .items div')).toContain('statement: • braced(statement+)');
  });

  test('draws only part of a large grammar, and reaches all of it', async () => {
    const rules = Array.from({ length: 1500 }, (_, n) => `r${n}: K${n % 300} r${n + 1} | 'x' K${n % 7};`);
    const page = await visit(reportOn('large', `%%\n${rules.join('\n')}\nr1500: 'y';`));
    expect(await page.locator('.railroad').count()).toBeLessThan(100);
    await page.locator('#index').getByText('r1400', { exact: true }).click();
    await eventually(() => textsOf(page, '#target h2')).toEqual(['r1400']);
    await page.getByRole('link', { name: 'States' }).click();
    await eventually(() => page.locator('.state').count()).toBe(30);
    await page.locator('.state').last().scrollIntoViewIfNeeded();
    await eventually(() => page.locator('.state').count()).toBe(60);
    await page.getByRole('searchbox').fill('r1500: y .');
    expect(await page.locator('.state').count()).toBe(1);
  });

  test('keeps the text of a grammar as text', async () => {
    const markup = '</script><!--<img/src=x/onerror=document.title=1>';
    const grammar = `%lex\n%%\n"${markup}" return '${markup}';\n/lex\n%%\ns: s '${markup}' s | __proto__;\n__proto__: ;`;
    const url = reportOn('a&amp;', grammar);
    const page = await visit(url);
    for (const view of ['Rules', 'Tokens', 'Lexer', 'Diagnostics', 'States']) {
      await page.locator('#views').getByText(view).click();
      await page.locator(`main.${view.toLowerCase()}`).waitFor();
      expect(await page.locator('main').textContent()).toContain(markup);
      expect(await page.locator('img').count()).toBe(0);
    }
    expect(await page.title()).toBe('a&amp;.jison · zubr report');
  });

  test('explains a grammar that cannot be read', async () => {
    const page = await visit(reportOn('broken', '%%\ns: A { f( ;'));
    expect(await textsOf(page, '#views a')).toEqual(['Diagnostics 1']);
    expect(await textsOf(page, '.diagnostic.error .place')).toEqual(['broken.jison:2:6']);
  });

  test('fits a narrow window', async () => {
    const page = await visit(statements, { viewport: { width: 420, height: 800 } });
    for (const view of ['rules', 'tokens', 'lexer', 'diagnostics', 'states']) {
      await page.goto(`${statements}#${view}`);
      await page.locator(`main.${view}`).waitFor();
      expect(await overflowOf(page)).toBe(0);
    }
  });
});
