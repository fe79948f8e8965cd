import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { servePlayground } from '../../src/cli/playground-server';
import { describeInBrowser, eventually, overflowOf, textsOf } from './browser';
import { enter, expectNotice, expectValue, type Host, hostStatically, replaceText, sums } from './playground';

describeInBrowser('the playground', (visit) => {
  let host: Host;
  beforeAll(async () => {
    host = await hostStatically();
  });
  afterAll(() => host.close());

  test('opens each example, whose sample parses', async () => {
    const page = await visit(host.url);
    await expectValue(page, '12');
    const names = readdirSync('examples').filter((name) => existsSync(`examples/${name}/${name}.jison`));
    expect(new Set(await textsOf(page, '#chooser option'))).toEqual(new Set(names));
    for (const name of names) {
      await page.getByLabel('Open').selectOption(name);
      const [firstLine] = readFileSync(`examples/${name}/${name}.jison`, 'utf8').split('\n');
      await eventually(() => page.locator('#grammar .cm-line').first().textContent()).toBe(firstLine);
      await eventually(() => textsOf(page, '#verdict')).toEqual(['accepted']);
      expect(await textsOf(page, '.diagnostic')).toEqual([]);
    }
  });

  test('explains a name under the pointer, and goes to its definition', async () => {
    const page = await visit(host.url);
    await enter(page, sums().replace('term: N', '// One <b>number</b>.\nterm: N'), '1');
    const word = (text) => page.locator('#grammar').getByText(text, { exact: true }).first();
    await word('$3').hover();
    await eventually(() => textsOf(page, '.cm-meaning p')).toEqual([expect.stringContaining('The value of term')]);
    await page.mouse.move(0, 0);
    await word('term').hover();
    await eventually(() => textsOf(page, '.cm-meaning p')).toEqual(['One <b>number</b>.', 'Starts with N.']);

    await word('term').click();
    await page.keyboard.press('F12');
    await page.keyboard.type('/* rule */ ');
    await word('PLUS').click({ modifiers: ['ControlOrMeta'] });
    await page.keyboard.type('"+"|');
    const lines = await textsOf(page, '#grammar .cm-line');
    expect(lines).toContain('/* rule */ term: N { $$ = Number($1) };');
    expect(lines).toContain(`"+"|"plus" return 'PLUS';`);
  });

  test('highlights the grammar, marks its mistakes, and follows the settings', async () => {
    const page = await visit(host.url);
    await enter(page, sums('$$ = $2'), '1');
    await eventually(() => textsOf(page, '#grammar .cm-lintRange-error')).toEqual(['$2']);
    await expectNotice(page, 'errors are fixed');
    const colourOf = (text) =>
      page
        .locator('#grammar')
        .getByText(text, { exact: true })
        .evaluate((span) => getComputedStyle(span).color);
    expect(new Set(await Promise.all(['%lex', '[0-9]+', '/* skip */', '$3'].map(colourOf))).size).toBe(4);
    await page.getByRole('button', { name: 'calculator.jison:10:16' }).click();
    await page.keyboard.type('$1, ');
    expect(await textsOf(page, '#grammar .cm-line')).toContain('term: N { $$ = $1, $2 };');

    await replaceText(page, 'Grammar', "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';\nx: 'e';\ny: 'e';");
    await eventually(() => page.locator('#summary').textContent()).toMatch(/jison dialect · LALR.* 2 conflicts/);
    expect(await page.locator('#diagnostics .derivation').count()).toBe(2);
    await page.getByLabel('Parser').selectOption('lr');
    await eventually(() => page.locator('#summary').textContent()).toMatch(/· LR\(1\).* 0 conflicts/);
    await page.getByLabel('Dialect').selectOption('gho');
    await eventually(() => page.locator('#summary').textContent()).toContain('gho dialect');
  });

  test("completes and checks the input by the user's grammar", async () => {
    const page = await visit(host.url);
    await enter(page, sums('console.log("<b>", [$1]); $$ = Number($1)'), '1 plus 2 ');
    await expectValue(page, '3');
    expect(await textsOf(page, '#log')).toEqual(['<b> ["1"] <b> ["2"]']);
    await eventually(() => page.locator('#expected').textContent()).toContain('PLUS');
    await page.keyboard.type('p');
    await page.getByRole('option', { name: 'plus' }).click();
    await page.keyboard.type(' 4');
    await expectValue(page, '7');

    await replaceText(page, 'Input', '1 20 plus 3 plus 4 plus 5 ? plus 6');
    await eventually(() => textsOf(page, '#input .cm-lintRange-error')).toEqual(['20', '?']);
    expect(await textsOf(page, '#verdict')).toEqual(['2 errors']);
    expect(await textsOf(page, '.caption')).toContain('The value of the repaired input');
    await page.locator('#input .cm-lintRange-error').last().hover();
    await page.getByRole('button', { name: 'Delete "?"' }).click();
    await eventually(() => textsOf(page, '#verdict')).toEqual(['1 error']);
  });

  test('shows the tokens, the tree and the steps, all by keyboard', async () => {
    const page = await visit(host.url);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await enter(page, sums(), '1 plus\n20');
    await expectValue(page, '21');

    await press('Tab', 'ArrowRight');
    await eventually(() => textsOf(page, '#tokens .row')).toEqual(['1:1 N 1', '1:3 PLUS plus', '2:1 N 20', '2:3 $end']);
    await press('Tab', 'Tab', 'ArrowDown', 'ArrowDown');
    expect(await textsOf(page, '#input .cm-pointed')).toEqual(['plus']);

    await press('Shift+Tab', 'Shift+Tab', 'ArrowRight');
    const tree = ['sum 1 plus 20', 'sum › term › N 1', 'PLUS plus', 'term › N 20'];
    await eventually(() => textsOf(page, '#tree .row')).toEqual(tree);
    await press('Tab', 'Tab', 'End', 'ArrowLeft', 'ArrowLeft');
    expect(await textsOf(page, '#tree [aria-expanded=false]')).toEqual([tree[0]]);
    expect(await page.getByRole('treeitem').count()).toBe(1);

    await press('Shift+Tab', 'Shift+Tab', 'ArrowRight');
    expect(await page.getByRole('tabpanel', { name: 'Steps' }).count()).toBe(1);
    await eventually(async () => (await textsOf(page, '#steps .verb')).join(' ')).toBe(
      'shift reduce reduce shift shift reduce reduce accept',
    );
    await page.getByRole('slider').press('End');
    expect(await textsOf(page, '#stack span')).toEqual(['sum']);
    await page.getByRole('button', { name: 'Back' }).press('Enter');
    expect(await textsOf(page, '#stack .taken span')).toEqual(['sum', 'PLUS', 'term']);
    expect(await textsOf(page, '#action')).toEqual(['reduce sum: sum PLUS term']);

    await page.getByRole('tab', { name: 'Steps' }).press('End');
    expect(await textsOf(page, '#diagrams h2')).toEqual(['sum', 'term']);
  });

  test('steps through error recovery', async () => {
    const page = await visit(host.url);
    await enter(page, `${sums()}sum: error N { $$ = 'mended' };`, '1 plus plus 2');
    await expectValue(page, '"mended"');
    await page.getByRole('tab', { name: 'Steps' }).click();
    await page.getByRole('option', { name: 'back to state 0' }).first().click();
    expect(await textsOf(page, '#stack .taken span')).toEqual(['sum', 'PLUS']);
    await page.getByRole('tab', { name: 'Tree' }).click();
    await eventually(() => textsOf(page, '#tree .row')).toContain('term › N 2');
  });

  const rowsOf = async (page, tab, selector) => {
    await page.getByRole('tab', { name: tab }).click();
    await page.locator(selector).first().waitFor();
    return textsOf(page, selector);
  };

  test.each([
    [
      'an import',
      `%{\nimport { Base, make } from './nodes.js';\nclass Sum extends Base {}\nconst [zero] = make(0);\n%}\n${sums('$$ = make($1)')}`,
      'cannot load the module ./nodes.js',
    ],
    ['an action that throws', sums('$$ = yy.make($1)'), 'yy.make is not a function'],
  ])('shows all but the value despite %s', async (_, grammar, reason) => {
    const page = await visit(host.url);
    await enter(page, grammar, '1 plus 2');
    await eventually(() => page.locator('#panel').textContent()).toContain(reason);
    await eventually(() => rowsOf(page, 'Tokens', '#tokens .token')).toEqual(['N', 'PLUS', 'N', '$end']);
    expect(await rowsOf(page, 'Tree', '#tree .row')).toContain('sum › term › N 1');
    expect((await rowsOf(page, 'Steps', '#steps .verb')).at(-1)).toBe('accept');
  });

  test('follows %contextual, %insert, %inline and the start symbol, and shows no helper rule', async () => {
    const page = await visit(host.url);
    await enter(page, readFileSync('test/web/fixtures/script.jison', 'utf8'), 'let a = let + b # c\nlet b = a');
    await expectValue(page, '["a", "b"]');
    expect((await rowsOf(page, 'Tokens', '#tokens .row > :last-child')).join(' ').trim()).toBe(
      'let a = let + b let b = a',
    );
    const tree = (await rowsOf(page, 'Tree', '#tree .chain')).join(', ');
    expect(tree).toMatch(/^script, line, LET, NAME, '=', sum, sum › NAME, sign › '\+', NAME, ';', \$comment, line, /);
    await page.getByLabel('Start symbol').selectOption('sum');
    await replaceText(page, 'Input', 'a - b');
    await page.reload();
    await expectValue(page, '"a-b"');
    await rowsOf(page, 'Steps', '#steps .verb');
    expect(await textsOf(page, '#step h3')).toContain('State 1');
  });

  test('lets Tab pass every control, each of which has a name', async () => {
    const page = await visit(host.url);
    await expectValue(page, '12');
    const names = [];
    while (names.length < 11) {
      await page.keyboard.press('Tab');
      names.push(/"(.*?)"/.exec(await page.locator(':focus').last().ariaSnapshot())?.[1]);
    }
    expect(names.join()).toBe('Open,Dialect,Parser,Format,Download,Share,Grammar,Input,Value,Licences,Value');
  });

  test('downloads a parser that works, and a report', async () => {
    const page = await visit(host.url);
    const download = async (format) => {
      await page.getByLabel('Format').selectOption(format);
      const [file] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
    };
    await enter(page, sums(), '');
    const [name, code] = await download('js');
    expect(name).toBe('calculator.js');
    expect(new Function(`${code}\nreturn parser.parse('2 plus 3');`)()).toBe(5);
    expect(await download('report')).toEqual(['calculator.html', expect.stringContaining('"PLUS"')]);

    await replaceText(page, 'Grammar', '%%');
    await page.getByLabel('Format').selectOption('es');
    await page.getByText('Download').click();
    await page.getByText('There is nothing to download').waitFor();
  });

  test('keeps the work on each grammar through a reload, until it is reset', async () => {
    const page = await visit(host.url);
    await enter(page, sums(), '40 plus 2');
    await page.getByLabel('Parser').selectOption('slr');
    await page.reload();
    await expectValue(page, '42');
    expect(await page.locator('#summary').textContent()).toContain('SLR');
    await page.getByLabel('Open').selectOption('json');
    await page.locator('#value').getByText('Wisent').waitFor();
    await page.getByLabel('Open').selectOption('calculator');
    await expectValue(page, '42');
    page.once('dialog', (dialog) => dialog.accept());
    await page.getByRole('button', { name: 'Reset' }).click();
    await expectValue(page, '12');
  });

  test('opens the served grammar with its other files, and follows it on disk', async () => {
    const disk = new Map([
      ['src/twice.jison', '%include "twice.js"\n%%\ns: N { return twice($1) };'],
      ['src/twice.jisonlex', "%%\n\\d+ return 'N';"],
      ['src/twice.js', 'function twice(n) { return 2 * n; }'],
    ]);
    const [grammar, lexer] = disk.keys();
    const readFile = (path) => disk.get(path);
    const server = await servePlayground({ folder: 'dist/playground', port: 0, grammar, lexer, readFile });
    const page = await visit(server.url);
    await page.locator('#verdict .badge').waitFor();
    await replaceText(page, 'Input', '21');
    await expectValue(page, '42');
    disk.set('src/twice.js', 'function twice(n) { return n + n; }');
    await page.reload();
    await expectValue(page, '"2121"');
    await page.getByLabel('File').selectOption('twice.jisonlex');
    await replaceText(page, 'Grammar', "%%\n\\d+ { yytext = 'x'; return 'N'; }");
    await expectValue(page, '"xx"');
    await server.close();
  });

  test('follows the colour scheme, and fits narrow windows', async () => {
    const page = await visit(host.url, { colorScheme: 'dark' });
    await expectValue(page, '12');
    const lightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await lightness()).toBeLessThan(50);
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await lightness()).toBeGreaterThan(200);
    for (const width of [1280, 900, 420]) {
      await page.setViewportSize({ width, height: 800 });
      expect(await overflowOf(page)).toBe(0);
    }
  });
});
