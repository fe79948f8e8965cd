import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

/** The project's own zubr, so that the editor and the build agree. A release that has no server is passed over. */
function installedCli(): string | undefined {
  const paths = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  try {
    const dist = join(dirname(require.resolve('zubr/package.json', { paths })), 'dist');
    return existsSync(join(dist, 'server.js')) ? join(dist, 'cli.js') : undefined;
  } catch {
    return undefined;
  }
}

async function start(context: ExtensionContext): Promise<void> {
  const { dialect, grammars, typecheck } = workspace.getConfiguration('zubr');
  // The project's zubr and its TypeScript are code from the workspace.
  const cli = (workspace.isTrusted && installedCli()) || context.asAbsolutePath('dist/server/cli.js');
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
  client = new LanguageClient(
    'zubr',
    { command: process.execPath, args: [cli, '--lsp'], options },
    {
      documentSelector: ['file', 'untitled'].flatMap((scheme) =>
        ['zubr', 'zubr-lex'].map((language) => ({ scheme, language })),
      ),
      initializationOptions: { dialect, grammars, typecheck: typecheck && workspace.isTrusted },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

export function activate(context: ExtensionContext): Promise<void> {
  let started = start(context);
  // The server reads its settings and folders once. A start that has failed must not keep it from the next.
  const restart = () => (started = started.then(deactivate, deactivate).then(() => start(context)));
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('zubr') && restart()),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  return started;
}
