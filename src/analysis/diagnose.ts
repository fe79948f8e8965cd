import { buildLexer, collect, loadAndCheck } from '../build';
import { compileWith } from '../compile';
import type { Diagnostic, Fix } from '../diagnostics';
import { DIALECTS } from '../dialect';
import { inputOf, readParts } from '../grammar/read';
import { offsetAt, type Span } from '../source';
import { emptyMargin } from '../syntax/margin';
import type { Edit } from './rename';
import { buildInput, type Project, type ReadFile, type Survey } from './survey';

function diagnoseLexer(project: Project, readFile: ReadFile): Diagnostic[] {
  const { text, options } = buildInput(project, readFile);
  return collect((report) => {
    const dialect = DIALECTS[options.dialect ?? 'jison'];
    const { lexer, isWhole } = readParts(inputOf(text, options), dialect, options, emptyMargin(), report);
    if (lexer && isWhole) buildLexer(lexer, report);
  }).diagnostics;
}

/**
 * The diagnostics of `zubr --check`. Tables and examples of conflicts can take seconds, so `onChecked` first gets
 * those that need no table.
 */
export function diagnose(project: Project, readFile: ReadFile, onChecked: (early: Diagnostic[]) => void): Diagnostic[] {
  if (project.grammar === undefined) return diagnoseLexer(project, readFile);
  const { text, options } = buildInput(project, readFile);
  const settings = { ...options, thorough: true };
  const { result, diagnostics } = collect((report) => loadAndCheck(text, settings, report));
  if (!result) return diagnostics;
  onChecked(diagnostics);
  return compileWith(text, settings).diagnostics;
}

/** The `%%` that ends the declarations of the grammar's main file, or those of its lexer. */
function endOfDeclarations(survey: Survey, inLexer: boolean): Span | undefined {
  const file = (inLexer ? survey.tree.lexer?.span : survey.tree.span)?.source.name ?? '';
  return survey
    .marksIn(file, 'separator')
    .find(({ span }) => survey.isInLexer({ file, offset: span.start }) === inLexer)?.span;
}

/** The start of the first precedence line, which has the loosest level. */
function startOfPrecedence({ tree }: Survey): Span | undefined {
  const first = tree.precedenceLines[0]?.names[0]?.span;
  const start = first?.source.text.lastIndexOf('%', first.start - 1) ?? -1;
  return first && start >= 0 ? { source: first.source, start, end: start } : undefined;
}

/** The edit that one of a diagnostic's fixes stands for. The survey must be of the text that was diagnosed. */
export function editFor(
  survey: Survey,
  { file, line, column, endLine, endColumn }: Diagnostic,
  { kind, text }: Fix,
): Edit | undefined {
  if (kind === 'replace') {
    const source = survey.source(file);
    const [start, end] = [offsetAt(source, { line, column }), offsetAt(source, { line: endLine, column: endColumn })];
    return { span: { source, start, end }, text };
  }
  if (text.startsWith('%dialect') && survey.project.grammar !== undefined) {
    return { span: { source: survey.source(survey.project.grammar), start: 0, end: 0 }, text: `${text}\n` };
  }
  const separator = endOfDeclarations(survey, kind === 'declare-in-lexer');
  if (!separator) return undefined;
  const { source } = separator;
  const before = source.text.slice(0, separator.start).trimEnd();
  // The new line joins the others, ahead of any blank lines before the "%%".
  const lineEnd = source.text.indexOf('\n', before.length);
  const sharesLine = before !== '' && (lineEnd < 0 || lineEnd > separator.start);
  const start = before === '' || sharesLine ? separator.start : lineEnd + 1;
  return { span: { source, start, end: start }, text: `${sharesLine ? '\n' : ''}${text}\n` };
}

export interface QuickFix {
  title: string;
  edit: Edit;
}

/** What to offer for a fix. The place of a precedence line is its level, so it is offered at both ends of the others. */
export function quickFixesFor(survey: Survey, diagnostic: Diagnostic, fix: Fix): QuickFix[] {
  const { kind, text } = fix;
  const edit = editFor(survey, diagnostic, fix);
  if (!edit) return [];
  if (kind === 'replace') return [{ title: `Change to ${text}`, edit }];
  const title = `Add ${text.replaceAll('\n', ', then ')}`;
  const loosest = /^%(?:left|right|nonassoc) /.test(text) && startOfPrecedence(survey);
  if (!loosest) return [{ title, edit }];
  const level = text.includes('\n') ? 'levels' : 'level';
  return [
    { title: `${title} as the tightest ${level}`, edit },
    { title: `${title} as the loosest ${level}`, edit: { span: loosest, text: `${text}\n` } },
  ];
}
