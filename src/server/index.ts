// The language server for grammar files. It speaks the protocol and keeps the files; `analysis/` has the answers.
import { createConnection, DidChangeWatchedFilesNotification, type InitializeParams } from 'vscode-languageserver/node';
import type { DialectName } from '../dialect';
import { VERSION } from '../version';
import { Documents, fileOf } from './documents';
import { Problems } from './problems';
import { answerRequests, CAPABILITIES, type Session } from './requests';
import { readSettings } from './settings';
import { Workspace } from './workspace';

/** The text is surveyed this long after an edit, so that the next question finds its answer ready. */
const SURVEY_PAUSE_MS = 20;
const WATCHED = '**/*.{jison,y,yy,zubr,jisonlex,l,lex}';

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.filter((uri) => uri.startsWith('file:')).map(fileOf);
}

function followDocuments({ documents, workspace, problems }: Session): void {
  let pause: NodeJS.Timeout | undefined;
  documents.onDidOpen(() => workspace.forgetProjects());
  documents.onDidChangeContent(({ document }) => {
    const file = fileOf(document.uri);
    problems.update(file, workspace.setText(file, document.getText()));
    clearTimeout(pause);
    pause = setTimeout(() => workspace.open.has(file) && workspace.prepare(file), SURVEY_PAUSE_MS);
  });
  documents.onDidSave(({ document }) => {
    const file = fileOf(document.uri);
    workspace.forgetProjects();
    problems.update(file);
    problems.checkTypes(workspace.projectOf(file));
  });
  documents.onDidClose(({ document }) => {
    const file = fileOf(document.uri);
    workspace.forgetProjects();
    problems.update(file, workspace.setText(file, undefined));
  });
}

/** Serves on standard input and output until the client ends the process. `dialect` is for grammars that name none. */
export function serveGrammars(dialect?: DialectName): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    const roots = rootsOf(params);
    const workspace = new Workspace(roots, readSettings(params.initializationOptions, roots[0] ?? '.', dialect));
    const documents = new Documents();
    const problems = new Problems(connection, documents, workspace);
    const session = { documents, workspace, problems, client: params.capabilities };
    documents.listen(connection);
    followDocuments(session);
    answerRequests(connection, session);
    connection.onInitialized(() => {
      if (!session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // If the client refuses, a file that changes on disk is noticed with the next edit.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
        .catch(() => {});
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      // An open document counts as the editor has it, whatever happens on disk.
      const changed = changes.map(({ uri }) => fileOf(uri)).filter((file) => !workspace.open.has(file));
      workspace.forgetProjects();
      for (const file of changed) problems.update(file);
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: 'zubr', version: VERSION } };
  });
  connection.listen();
}
