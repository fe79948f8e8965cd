// Answers the client's questions. None of them waits for a build.
import * as lsp from 'vscode-languageserver/node';
import { completionAt } from '../analysis/completion';
import { quickFixesFor } from '../analysis/diagnose';
import { hoverAt } from '../analysis/hover';
import { definitionsAt, occurrencesAt } from '../analysis/navigation';
import { highlightsOf, outlineOf } from '../analysis/outline';
import { type Edit, RenameRefusal, rename, renameTarget } from '../analysis/rename';
import type { Point, Survey } from '../analysis/survey';
import type { Span } from '../source';
import {
  LEGEND,
  offsetOf,
  rangeOf,
  toCompletionItems,
  toDocumentSymbol,
  toLspDiagnostic,
  toMarkup,
  toSemanticTokens,
} from './convert';
import { type Documents, fileOf } from './documents';
import type { Problems } from './problems';
import type { Workspace } from './workspace';

export const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['%', '$', '@'] },
  documentSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

export interface Session {
  documents: Documents;
  workspace: Workspace;
  problems: Problems;
  client: lsp.ClientCapabilities;
}

interface Question {
  textDocument: lsp.TextDocumentIdentifier;
  position?: lsp.Position;
}

export function answerRequests(connection: lsp.Connection, { documents, workspace, problems, client }: Session): void {
  const locationOf = (span: Span): lsp.Location => ({ uri: documents.uriOf(span.source.name), range: rangeOf(span) });

  function workspaceEdit(edits: Edit[]): lsp.WorkspaceEdit {
    const changes: Record<string, lsp.TextEdit[]> = {};
    for (const { span, text } of edits)
      (changes[documents.uriOf(span.source.name)] ??= []).push({ range: rangeOf(span), newText: text });
    return { changes };
  }

  /** Makes a handler of a function that wants the survey and the point that a request is about. */
  function at<Params extends Question, Answer>(answer: (survey: Survey, point: Point, params: Params) => Answer) {
    return (params: Params): Answer | null => {
      const path = fileOf(params.textDocument.uri);
      if (!workspace.open.has(path)) return null;
      const project = workspace.projectOf(path);
      const file = workspace.nameIn(project, path);
      if (file === undefined) return null;
      const survey = workspace.surveyOf(project);
      try {
        return answer(survey, { file, offset: offsetOf(survey.source(file), params.position) }, params);
      } catch (error) {
        throw error instanceof RenameRefusal
          ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message)
          : error;
      }
    };
  }

  function quickFixes(survey: Survey, { file }: Point, { range }: lsp.CodeActionParams): lsp.CodeAction[] {
    const near = problems
      .current(survey.project)
      .filter((each) => each.file === file && each.line - 1 <= range.end.line && range.start.line <= each.endLine - 1);
    return near.flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).flatMap((fix) =>
        quickFixesFor(survey, diagnostic, fix).map(({ title, edit }) => ({
          title,
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [toLspDiagnostic(diagnostic, documents.uriOf)],
          isPreferred: fix.kind === 'replace',
          edit: workspaceEdit([edit]),
        })),
      ),
    );
  }

  connection.onDefinition(at((survey, point) => definitionsAt(survey, point).map(locationOf)));
  connection.onReferences(
    at((survey, point, { context }: lsp.ReferenceParams) =>
      occurrencesAt(survey, point)
        .filter(({ role }) => context?.includeDeclaration !== false || role === 'use')
        .map(({ span }) => locationOf(span)),
    ),
  );
  connection.onDocumentHighlight(
    at((survey, point) =>
      occurrencesAt(survey, point)
        .filter(({ span }) => span.source.name === point.file)
        .map(({ span, role }) => ({
          range: rangeOf(span),
          kind: lsp.DocumentHighlightKind[role === 'use' ? 'Read' : 'Write'],
        })),
    ),
  );
  connection.onPrepareRename(
    at((survey, point) => {
      const target = renameTarget(survey, point);
      return target ? rangeOf(target.span) : null;
    }),
  );
  connection.onRenameRequest(
    at((survey, point, { newName }: lsp.RenameParams) => workspaceEdit(rename(survey, point, newName))),
  );
  connection.onHover(
    at((survey, point) => {
      const hover = hoverAt(survey, point);
      const isMarkdown = client.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
      return hover ? { range: rangeOf(hover.span), contents: toMarkup(hover, isMarkdown) } : null;
    }),
  );
  connection.onCompletion(at((survey, point) => toCompletionItems(completionAt(survey, point))));
  connection.onDocumentSymbol(
    at((survey, { file }): lsp.DocumentSymbol[] | lsp.SymbolInformation[] => {
      const symbols = outlineOf(survey, file).map(toDocumentSymbol);
      if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri: documents.uriOf(file), range } }));
    }),
  );
  const semanticTokens = at((survey, { file }) => toSemanticTokens(highlightsOf(survey, file)));
  connection.languages.semanticTokens.on((params) => semanticTokens(params) ?? { data: [] });
  connection.onCodeAction(at(quickFixes));
}
