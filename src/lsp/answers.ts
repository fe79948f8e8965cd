// Puts what `language/` finds in a tree into the protocol's terms.
import {
  type CodeAction,
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type FoldingRange,
  FoldingRangeKind,
  type Range as Positions,
  type SelectionRange,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { foldsOf } from '../language/blocks';
import type { Completion } from '../language/completion';
import { type Problem, problemsOf } from '../language/fixes';
import type { Range, Root, TreeNode } from '../language/module';

const ITEM_KINDS = new Map<string | undefined, CompletionItemKind>([
  ['keyword', CompletionItemKind.Keyword],
  ['operator', CompletionItemKind.Operator],
  ['bracket', CompletionItemKind.Operator],
  ['punctuation', CompletionItemKind.Operator],
  ['variableName', CompletionItemKind.Variable],
  ['propertyName', CompletionItemKind.Property],
  ['typeName', CompletionItemKind.Class],
  ['className', CompletionItemKind.Class],
  ['namespace', CompletionItemKind.Module],
  ['function', CompletionItemKind.Function],
]);

function positionsOf(document: TextDocument, { from, to }: Range): Positions {
  return { start: document.positionAt(from), end: document.positionAt(to) };
}

export function diagnosticOf(document: TextDocument, error: Omit<Problem, 'fix'>): Diagnostic {
  return { range: positionsOf(document, error), severity: DiagnosticSeverity.Error, message: error.message };
}

/** The repairs of the errors that touch a range, with the text that they edit. */
export function quickFixes(document: TextDocument, tree: Root, range: Positions): CodeAction[] {
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const touches = ({ from, to }: Range) => from <= end && to >= start;
  return problemsOf(tree).flatMap(({ fix, ...error }) => {
    if (!fix || ![error, ...fix.edits].some(touches)) return [];
    const edits = fix.edits.map((edit) => ({ range: positionsOf(document, edit), newText: edit.insert }));
    return {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(document, error)],
      edit: { changes: { [document.uri]: edits } },
    };
  });
}

export function completionItems(document: TextDocument, completion: Completion): CompletionItem[] {
  const range = positionsOf(document, completion);
  return completion.items.map(({ label, detail, tag }) => ({
    label,
    detail,
    kind: ITEM_KINDS.get(tag) ?? CompletionItemKind.Text,
    textEdit: { range, newText: label },
  }));
}

/** Clients fold whole lines, and show the first. A line that goes on after the fold, as with `}`, stays in sight too. */
export function foldingRanges(document: TextDocument, tree: Root): FoldingRange[] {
  const { text } = tree;
  const ranges = new Map<number, FoldingRange>();
  for (const { from, to, isComment } of foldsOf(tree)) {
    const startLine = document.positionAt(from).line;
    const isClosedAfter = !isComment && to < text.length && /\S/.test(text[to]);
    const endLine = document.positionAt(to).line - (isClosedAfter ? 1 : 0);
    if (endLine <= startLine || ranges.has(startLine)) continue;
    ranges.set(startLine, { startLine, endLine, kind: isComment ? FoldingRangeKind.Comment : undefined });
  }
  return [...ranges.values()];
}

/** A left-recursive list is as deep as it is long, and the answer is nested JSON, which both sides read by recursion. */
const MAX_SELECTIONS = 100;

export function selectionRange(document: TextDocument, tree: Root, offset: number): SelectionRange {
  const ranges: Range[] = [];
  let node: TreeNode | undefined = tree.nodeAt(offset);
  // The cursor is often just after the token that is meant.
  if (!node || node.type === '$space') node = tree.nodeAt(offset - 1) ?? node;
  for (; node && ranges.length < MAX_SELECTIONS; node = node.parent) {
    const inner = ranges.at(-1);
    const isWider = inner?.from !== node.from || inner.to !== node.to;
    if (isWider && node.type !== '$space' && node.to - node.from < tree.to) ranges.push(node);
  }
  const whole: SelectionRange = { range: positionsOf(document, tree) };
  return ranges.reduceRight((parent, range) => ({ range: positionsOf(document, range), parent }), whole);
}
