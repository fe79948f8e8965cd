import { deflateSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInBrowser, eventually, listen, textsOf } from './browser';
import { enter, expectNotice, expectValue, type Host, hostStatically, replaceText, sums } from './playground';

describeInBrowser("the playground's limits on code", (visit) => {
  let host: Host;
  beforeAll(async () => {
    host = await hostStatically();
  });
  afterAll(() => host.close());

  test('a loop is stopped, and the page goes on', async () => {
    const page = await visit(host.url);
    await enter(page, sums('while ($1 === "0"); $$ = Number($1)'), '0');
    await expectNotice(page, 'stopped after 5 seconds');
    await replaceText(page, 'Input', '7');
    await expectValue(page, '7');
  });

  test('code has no network, no storage and no page, on a host that sets no header', async () => {
    const reached = new Set();
    const target = await listen(({ url }, response) => {
      reached.add(url);
      response.writeHead(404).end();
    });
    target.server.on('upgrade', ({ url }, socket) => {
      reached.add(url);
      socket.destroy();
    });
    const attempts = (url) => `
      const attempt = (f) => { try { f()?.catch?.(() => {}); } catch {} };
      attempt(() => fetch('${url}fetch', { mode: 'no-cors' }));
      attempt(() => new WebSocket('${url.replace('http', 'ws')}socket'));
      attempt(() => import('${url}import'));
      attempt(() => importScripts('${url}script'));
      attempt(() => { const request = new XMLHttpRequest(); request.open('GET', '${url}xhr', false); request.send(); });`;

    const page = await visit(host.url);
    host.server.on('request', ({ url }) => url.startsWith('/own-') && reached.add(url));
    const own = new URL('/own-', host.url).href;
    const action = `{${attempts(target.url)}} {${attempts(own)}}
      try { indexedDB.open('x'); } catch (error) { $$ = [error.name, self.origin, typeof document]; }`;
    await enter(page, sums(action), '1');
    await expectValue(page, '["SecurityError", "null", "undefined"]');

    // The same attempts get through from an ordinary worker, by which time the grammar's would have too.
    const control = await visit(`${host.url}LICENSES.txt`);
    await control.evaluate((code) => new Worker(URL.createObjectURL(new Blob([code]))), attempts(`${target.url}free-`));
    const free = ['fetch', 'import', 'script', 'socket', 'xhr'].map((name) => `/free-${name}`);
    await eventually(() => [...reached].sort()).toEqual(free);
    target.close();
  });

  test("a link's code runs only on agreement, and leaves saved work alone", async () => {
    const author = await visit(host.url);
    await enter(author, sums('$$ = "ż" + $1'), '1 plus 2');
    await author.getByRole('button', { name: 'Share' }).click();
    await author.getByRole('dialog').waitFor();
    const link = await author.getByRole('textbox', { name: 'Link' }).inputValue();
    expect(link.startsWith(`${host.url}#link=`)).toBe(true);

    const page = await visit(host.url);
    await enter(page, sums(), '40 plus 2');
    await expectValue(page, '42');
    const expectHeldBack = async () => {
      await expectNotice(page, 'until you agree');
      await page.getByRole('textbox', { name: 'Input' }).press('Control+Space');
      await eventually(() => page.workers().filter((worker) => worker.url().startsWith('blob:')).length).toBe(0);
    };
    await page.goto(link);
    await expectHeldBack();
    await replaceText(page, 'Input', '5 plus 6');
    await page.reload();
    await expectHeldBack();
    await page.getByRole('button', { name: 'Run its code' }).click();
    await expectValue(page, '"ż5ż6"');
    expect(page.workers().filter((worker) => worker.url().startsWith('blob:'))).toHaveLength(1);
    await page.reload();
    await expectHeldBack();

    await page.goto(host.url);
    await expectValue(page, '42');
    await page.getByLabel('Open').selectOption({ label: 'calculator.jison' });
    await expectHeldBack();
  });

  test('a damaged link is refused', async () => {
    const encode = (value) => deflateSync(JSON.stringify(value)).toString('base64url');
    const sound = { files: [{ name: 'a', text: sums() }], input: '' };
    const fragments = [
      encode(sound).slice(0, -9),
      '%%%',
      encode({ ...sound, files: [null] }),
      encode({ ...sound, input: ' '.repeat(30_000_000) }),
    ];
    const page = await visit(host.url);
    await expectValue(page, '12');
    for (const fragment of fragments) {
      await page.goto(`${host.url}#link=${fragment}`);
      await page.getByText('This link is damaged').waitFor();
      await page.getByRole('button', { name: 'Dismiss' }).click();
    }
    expect(await textsOf(page, '#chooser :checked')).toEqual(['calculator']);
  });
});
