import {
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completionAt } from '../language/completion';
import type { LanguageModule, LanguageOptions, Root } from '../language/module';
import { completionItems, diagnosticOf, foldingRanges, quickFixes, selectionRange } from './answers';
import { semanticTokens, tokenTypesFor } from './semantic-tokens';

/** Edits that come closer together than this share one parse. */
const PAUSE_MS = 30;

function capabilitiesFor(options: LanguageOptions): ServerCapabilities {
  return {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    completionProvider: {},
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    semanticTokensProvider: { legend: { tokenTypes: tokenTypesFor(options), tokenModifiers: [] }, full: true },
    foldingRangeProvider: true,
    selectionRangeProvider: true,
  };
}

export function connectLanguage(connection: Connection, module: LanguageModule, options: LanguageOptions): void {
  const documents = new TextDocuments(TextDocument);
  const trees = new WeakMap<TextDocument, Root>();
  const pauses = new Map<string, NodeJS.Timeout>();

  function treeOf(document: TextDocument): Root {
    const tree = trees.get(document) ?? module.parseTree(document.getText());
    trees.set(document, tree);
    return tree;
  }

  function publish(document: TextDocument): void {
    const { uri, version } = document;
    const diagnostics = treeOf(document).errors.map((error) => diagnosticOf(document, error));
    connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** A document that is not open has no answers. */
  function answering<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (document: TextDocument, tree: Root, params: Params) => Result,
  ): (params: Params) => Result | null {
    return (params) => {
      const document = documents.get(params.textDocument.uri);
      return document ? answer(document, treeOf(document), params) : null;
    };
  }

  documents.onDidChangeContent(({ document }) => {
    trees.delete(document);
    clearTimeout(pauses.get(document.uri));
    pauses.set(document.uri, setTimeout(publish, PAUSE_MS, document));
  });
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(pauses.get(uri));
    pauses.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] });
  });

  connection.onInitialize(() => ({ capabilities: capabilitiesFor(options) }));
  connection.onCompletion(
    answering((document, tree, { position }) =>
      completionItems(document, completionAt(module, tree, document.offsetAt(position), options)),
    ),
  );
  connection.onCodeAction(answering((document, tree, { range }) => quickFixes(document, tree, range)));
  connection.onFoldingRanges(answering(foldingRanges));
  connection.onSelectionRanges(
    answering((document, tree, { positions }) =>
      positions.map((position) => selectionRange(document, tree, document.offsetAt(position))),
    ),
  );
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return { data: document ? semanticTokens(document, treeOf(document), options) : [] };
  });
  documents.listen(connection);
  connection.listen();
}
