// From the analysis's spans and descriptions to the protocol's shapes.
import * as lsp from 'vscode-languageserver/node';
import type { Completion, Suggestion } from '../analysis/completion';
import type { Description } from '../analysis/hover';
import type { EntityKind } from '../analysis/names';
import type { Highlight, OutlineItem } from '../analysis/outline';
import type { Diagnostic, Place } from '../diagnostics';
import { printable } from '../render';
import { lineText, offsetAt, positionAt, type Source, type Span } from '../source';

const { SymbolKind, CompletionItemKind } = lsp;

const SYMBOL_KINDS: Record<EntityKind, lsp.SymbolKind> = {
  rule: SymbolKind.Function,
  template: SymbolKind.Class,
  token: SymbolKind.EnumMember,
  alias: SymbolKind.Variable,
  parameter: SymbolKind.TypeParameter,
  macro: SymbolKind.Constant,
  condition: SymbolKind.Namespace,
};

const COMPLETION_KINDS: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  rule: CompletionItemKind.Function,
  template: CompletionItemKind.Class,
  token: CompletionItemKind.EnumMember,
  alias: CompletionItemKind.Variable,
  parameter: CompletionItemKind.TypeParameter,
  macro: CompletionItemKind.Constant,
  condition: CompletionItemKind.Module,
  directive: CompletionItemKind.Keyword,
  option: CompletionItemKind.Property,
  reference: CompletionItemKind.Variable,
};

/** Only the protocol's standard types, which every theme has a colour for. */
const TOKEN_TYPES: Record<Highlight['kind'], string> = {
  rule: 'function',
  template: 'class',
  token: 'enumMember',
  alias: 'variable',
  parameter: 'typeParameter',
  macro: 'macro',
  condition: 'namespace',
  directive: 'keyword',
  comment: 'comment',
  reference: 'parameter',
};

export const LEGEND = { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: ['declaration', 'defaultLibrary'] };

/** A position past the end of its line means that end. */
export function offsetOf(source: Source, { line, character }: lsp.Position = { line: 0, character: 0 }): number {
  return offsetAt(source, { line: line + 1, column: Math.min(character, lineText(source, line + 1).length) + 1 });
}

export function rangeOf({ source, start, end }: Span): lsp.Range {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  return lsp.Range.create(from.line - 1, from.column - 1, to.line - 1, to.column - 1);
}

function rangeOfPlace({ line, column, endLine, endColumn }: Place): lsp.Range {
  return lsp.Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function toLspDiagnostic(diagnostic: Diagnostic, uriOf: (file: string) => string): lsp.Diagnostic {
  const { code, severity, message, notes, related } = diagnostic;
  return {
    range: rangeOfPlace(diagnostic),
    severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    source: 'zubr',
    code,
    message: printable([message, ...notes].join('\n')),
    relatedInformation: related.map((other) => ({
      location: { uri: uriOf(other.file), range: rangeOfPlace(other) },
      message: printable(other.message),
    })),
  };
}

/** In Markdown, text from the grammar is escaped, so that a comment cannot become a link or an image. */
export function toMarkup({ snippet, paragraphs }: Description, isMarkdown: boolean): lsp.MarkupContent {
  if (!isMarkdown)
    return { kind: 'plaintext', value: printable([...(snippet ? [snippet] : []), ...paragraphs].join('\n\n')) };
  const longestRun = Math.max(2, ...(snippet?.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  const escaped = paragraphs.map((text) =>
    text.replace(/[\\`*_[\]<>&~|$]|^[#+=-]|:(?=\/\/)|(?<=www)\.|(?<=\S)@/gi, '\\$&'),
  );
  return {
    kind: 'markdown',
    value: printable([...(snippet ? [`${fence}zubr\n${snippet}\n${fence}`] : []), ...escaped].join('\n\n')),
  };
}

export function toCompletionItems({ span, suggestions }: Completion): lsp.CompletionItem[] {
  const range = rangeOf(span);
  return suggestions.map(({ text, kind, detail }) => ({
    label: text,
    kind: COMPLETION_KINDS[kind],
    detail,
    textEdit: { range, newText: text },
  }));
}

export function toDocumentSymbol({ name, kind, detail, span, nameSpan }: OutlineItem): lsp.DocumentSymbol {
  return { name, kind: SYMBOL_KINDS[kind], detail, range: rangeOf(span), selectionRange: rangeOf(nameSpan) };
}

/** A comment of several lines becomes a token on each, since few clients take longer ones. */
export function toSemanticTokens(highlights: Highlight[]): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { span, kind, isDefinition, isBuiltIn } of highlights) {
    const { line, column } = positionAt(span.source, span.start);
    const type = LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]);
    const modifiers = (isDefinition ? 1 : 0) | (isBuiltIn ? 2 : 0);
    for (const [index, { length }] of span.source.text.slice(span.start, span.end).split('\n').entries()) {
      if (length > 0) builder.push(line - 1 + index, index === 0 ? column - 1 : 0, length, type, modifiers);
    }
  }
  return { data: builder.build().data };
}
