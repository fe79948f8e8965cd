import { Refusal } from '../../diagnostics';
import type { Code } from '../code';
import { codeAt } from '../javascript';
import { readAction, readCodeBlock, readInclude } from './actions';
import { BLANKS, type Cursor, NAME, NAME_SOURCE } from './cursor';
import type { Draft, DraftRule, Named, PatternReader } from './draft';
import { checkNesting, checkRuleCount } from './limits';

const LINE_BREAKS = /[\r\n]+/y;
/** A brace that starts no macro, repeat count or empty action. */
const SCOPE_OPENER = new RegExp(`\\{(?!${NAME_SOURCE}\\}|\\d|\\})`, 'y');
/** Signs that jison drops, with no rule after them. */
const TRAILING_SIGNS = /[-=#:;@!&~>\]`]{1,80}(?=\s*(?:%%|$))/y;
const INCLUDE_LINE = /^%include\b/gm;

interface Scope {
  conditions: Named[];
  opener: number;
}

function readConditionList(cursor: Cursor): Named[] {
  if (!cursor.take(/<(?!<EOF>>)/y)) return [];
  const conditions: Named[] = [];
  do {
    cursor.skipSpace();
    const start = cursor.position;
    const name = cursor.take(NAME) ?? cursor.take('*');
    if (!name) {
      throw cursor.refusal('lexer-syntax', start, 'expected the name of a start condition', [
        'Write "<" in quotes to match it.',
      ]);
    }
    conditions.push({ name, span: cursor.span(start) });
    if (name !== '*') cursor.mark('condition-use', start);
    cursor.skipSpace();
  } while (cursor.take(','));
  if (!cursor.take('>')) throw cursor.refusal('lexer-syntax', cursor.position, 'expected "," or ">"');
  return conditions;
}

/** Moves to the next thing that is not a comment, and gives the indentation of its line. */
function skipToContent(cursor: Cursor): number {
  cursor.skipOnLine();
  let indent = 0;
  while (cursor.take(LINE_BREAKS)) {
    indent = cursor.take(BLANKS)?.length ?? 0;
    cursor.skipOnLine();
  }
  return indent;
}

/** Reads the rules, up to and past a second `%%`. */
class RuleReader {
  private readonly scopes: Scope[] = [];
  /** The rules whose action is `|`. */
  private readonly waiting: Omit<DraftRule, 'action'>[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly draft: Draft,
    private readonly patterns: PatternReader,
  ) {}

  readAll(): void {
    const { cursor, draft, scopes } = this;
    while (this.readEntry());
    if (cursor.take('%%')) cursor.mark('separator', cursor.position - 2);
    const scope = scopes.at(-1);
    const last = this.waiting.at(-1);
    if (scope) {
      const span = cursor.span(scope.opener, scope.opener + 1);
      draft.fail(new Refusal('lexer-syntax', span, 'this scope of start conditions is never closed'));
    } else if (last) {
      draft.fail(new Refusal('lexer-syntax', last.pattern.span, "this rule shares the next one's action, but is last"));
    }
  }

  /** Reads a rule, code, or the start or end of a scope, and tells whether there was one. */
  private readEntry(): boolean {
    const { cursor, scopes } = this;
    let start = cursor.position;
    let indent = 0;
    try {
      indent = skipToContent(cursor);
      start = cursor.position;
      if (cursor.atEnd || cursor.sees('%%')) return false;
      if (scopes.length > 0 && cursor.take('}')) scopes.pop();
      else if (cursor.sees('%{') || (indent > 0 && scopes.length === 0)) this.readLooseCode();
      else this.readRuleOrScope(indent);
    } catch (error) {
      this.draft.recover(error, cursor, start, scopes.length > 0 ? indent : 0);
      this.waiting.length = 0;
    }
    return true;
  }

  /** Code with no pattern before it. To jison that is a rule whose pattern is empty. */
  private readLooseCode(): void {
    const { cursor, draft } = this;
    const start = cursor.position;
    if (draft.dialect.lexerActionEnd === 'balanced-line' && cursor.sees('%{')) {
      draft.actionPrelude.push(readCodeBlock(cursor, draft));
      return;
    }
    if (draft.dialect.lexerActionEnd !== 'line-or-brace') {
      throw cursor.refusal('lexer-syntax', start, 'expected a rule, which starts in the first column', [
        'An action that has several lines goes in braces, and the opening brace on the line of its pattern.',
      ]);
    }
    const span = cursor.span(start, start + 1);
    draft.warn('empty-pattern', span, 'this line has no pattern, so it is a rule that matches the empty string', [
      'A rule starts in the first column, and an action that has several lines goes in braces.',
      'With --dialect gho, an indented line continues the action above it.',
    ]);
    this.add(
      { conditions: [], pattern: { pattern: '', flags: draft.options.flags, span } },
      readAction(cursor, draft, 0),
    );
  }

  private readRuleOrScope(indent: number): void {
    const { cursor, draft, scopes } = this;
    const start = cursor.position;
    if (draft.dialect.patternSyntax === 'jison' && cursor.take(TRAILING_SIGNS)) {
      draft.warn('dropped-character', cursor.span(start), "this is no rule, and jison's syntax drops it", [
        'Remove it.',
      ]);
      return;
    }
    const own = readConditionList(cursor);
    const conditions = scopes.at(-1)?.conditions.concat(own) ?? own;
    checkRuleCount(draft.rules.length + this.waiting.length + 1, conditions.length, cursor.span(start));
    if (own.length > 0 && this.takeScopeOpener()) {
      checkNesting(scopes.push({ conditions, opener: cursor.position - 1 }), cursor.span(start), 'scopes');
      return;
    }
    const pattern = this.patterns.read(cursor, scopes.length > 0);
    if (draft.dialect.lexerActionEnd !== 'balanced-line' && cursor.sees(/\s*$|%%/y)) {
      throw new Refusal('lexer-syntax', cursor.span(start), 'this rule has no action', [
        'To skip the text, write a comment or ";" after the pattern.',
      ]);
    }
    this.add({ conditions, pattern }, readAction(cursor, draft, indent));
  }

  private takeScopeOpener(): boolean {
    const { cursor } = this;
    const start = cursor.position;
    // In jison's syntax, a brace after white space is the action of an empty pattern.
    if (this.draft.dialect.lexerActionEnd !== 'line-or-brace') cursor.skipSpace();
    if (cursor.take(SCOPE_OPENER)) return true;
    cursor.position = start;
    return false;
  }

  private add(rule: Omit<DraftRule, 'action'>, action: Code | undefined): void {
    if (!action) {
      this.waiting.push(rule);
      return;
    }
    const { rules } = this.draft;
    if (this.waiting.length > 0) for (const sharer of this.waiting.splice(0)) rules.push({ ...sharer, action });
    rules.push({ conditions: rule.conditions, pattern: rule.pattern, action });
  }
}

function readEpilogue(cursor: Cursor, draft: Draft): void {
  while (!cursor.atEnd) {
    const start = cursor.position;
    INCLUDE_LINE.lastIndex = start;
    cursor.position = INCLUDE_LINE.exec(cursor.text)?.index ?? cursor.text.length;
    const code = codeAt(cursor.span(start));
    if (code.text.trim()) draft.epilogue.push(code);
    if (!cursor.atEnd) draft.epilogue.push(readInclude(cursor, draft));
  }
}

/** Reads everything after the first `%%`. */
export function readRules(cursor: Cursor, draft: Draft, patterns: PatternReader): void {
  new RuleReader(cursor, draft, patterns).readAll();
  try {
    readEpilogue(cursor, draft);
  } catch (error) {
    draft.fail(error);
  }
}
