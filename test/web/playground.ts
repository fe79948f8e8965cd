import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { eventually, listen, textsOf } from './browser';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export type Host = Awaited<ReturnType<typeof listen>>;

/** A static host that sends no header of zubr's, and has the playground in a subfolder. */
export async function hostStatically() {
  const host = await listen(({ url }, response) => {
    const name = /^\/try\/([\w.]*)$/.exec(url)?.[1].replace(/^$/, 'index.html');
    if (!name) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'text/plain' });
    response.end(readFileSync(join('dist/playground', name)));
  });
  return { ...host, url: `${host.url}try/` };
}

/** A grammar for sums of numbers, with this action for a number. */
export function sums(action = '$$ = Number($1)') {
  return `%dialect bison
%lex
%%
\\s+     /* skip */
[0-9]+  return 'N';
"plus"  return 'PLUS';
/lex
%%
sum: sum PLUS term { $$ = $1 + $3 } | term;
term: N { ${action} };
`;
}

export async function replaceText(page, editor, text) {
  await page.getByRole('textbox', { name: editor }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function enter(page, grammar, input) {
  await page.locator('#verdict .badge').waitFor();
  await replaceText(page, 'Grammar', grammar);
  await replaceText(page, 'Input', input);
}

export function expectValue(page, text) {
  return eventually(() => textsOf(page, '#value .cm-content')).toEqual([text]);
}

export function expectNotice(page, text) {
  return eventually(async () => `${await textsOf(page, '#panel .empty')}`).toContain(text);
}
