import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { project } from '../cli/support';

/** A client that sends what no editor would, or at moments that an editor cannot be made to choose. */
async function connect(files = {}, flags = '') {
  const folder = project(files);
  const server = folder.start(`--lsp ${flags}`);
  const client = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  const published = [];
  client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
    published.push(diagnostics.map(({ code }) => code));
  });
  client.listen();
  await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
    initializationOptions: 7,
  });
  return {
    server,
    client,
    folder,
    uriOf: (name) => pathToFileURL(folder.at(name)).href,
    published: () => expect.poll(() => published, { timeout: 60_000 }),
    open: (uri, text) =>
      client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version: 1, text } }),
    hover: (uri, line, character) =>
      client.sendRequest('textDocument/hover', { textDocument: { uri }, position: { line, character } }),
  };
}

test('only the latest text is reported on, and closing a document clears it', async () => {
  const { client, open, published } = await connect({}, '--dialect bison');
  const textDocument = { uri: 'untitled:Untitled-1', version: 2 };
  open(textDocument.uri, '%%\ns: ) ;');
  client.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text: '%%\ns: A;' }] });
  await published().toEqual([['undefined-symbol']]);
  client.sendNotification('textDocument/didClose', { textDocument });
  await published().toEqual([['undefined-symbol'], []]);
});

test('a file that appears on disk is noticed', async () => {
  const { client, open, published, uriOf, folder } = await connect({}, '--dialect bison');
  open(uriOf('a.y'), '%include tokens.y\n%%\ns: A;');
  await published().toEqual([['include-failed']]);
  folder.write({ 'tokens.y': '%token A' });
  client.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf('tokens.y'), type: 1 }] });
  await published().toEqual([['include-failed'], []]);
});

test.each([
  ['%dialect nope\n%%\ns: A;', 'unknown-dialect'],
  ['{ "bnf": ', 'json-syntax'],
  ['%dialect bison\n%include /dev/stdin\n%%\ns: ;', 'include-failed'],
  ['', 'no-rules'],
])('%j gets a diagnostic, and questions get no error', async (text, code) => {
  const { open, hover, published, uriOf } = await connect();
  open(uriOf('a.y'), text);
  await published().toEqual([[code]]);
  expect([await hover(uriOf('a.y'), 99, 99), await hover(uriOf('closed.y'), 0, 0)]).toEqual([null, null]);
});

test('the server ends when it is told to, and when its client goes', async () => {
  const [told, left] = [await connect(), await connect()];
  for (const { open, published, uriOf } of [told, left]) {
    open(uriOf('a.y'), '%%\ns: A;');
    await published().toEqual([[]]);
  }
  const endings = Promise.all([told, left].map(({ server }) => once(server, 'exit')));
  await told.client.sendRequest('shutdown');
  told.client.sendNotification('exit');
  left.server.stdin.end();
  expect((await endings).map(([status]) => status)).toEqual([0, 1]);
});

test('--lsp takes no file', () => {
  expect(project().zubr('sum.jison --lsp')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('takes no file'),
  });
});
