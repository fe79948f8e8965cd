import { spellName } from '../checks/conflicts/spelling';
import type { Span } from '../source';
import type { Code } from '../syntax/code';
import type { Rule } from '../syntax/tree';
import { declaredType } from './hover';
import { type EntityKind, textOf } from './names';
import type { Survey } from './survey';

export interface OutlineItem {
  name: string;
  kind: EntityKind;
  detail?: string;
  /** All of it. */
  span: Span;
  nameSpan: Span;
}

export interface Highlight {
  span: Span;
  kind: EntityKind | 'directive' | 'comment' | 'reference';
  isDefinition?: boolean;
  isBuiltIn?: boolean;
}

/** The span, taken on to the end of a later one in the same file. */
function through(span: Span, later: { span: Span } | Code | undefined): Span {
  return later?.span.source === span.source ? { ...span, end: Math.max(span.end, later.span.end) } : span;
}

function extentOf({ span, alternatives }: Rule): Span {
  const last = alternatives.at(-1);
  return through(through(span, last), last?.action);
}

/** What a file defines: its rules, templates, tokens, macros and start conditions, in the order of the text. */
export function outlineOf(survey: Survey, file: string): OutlineItem[] {
  const rules = new Map(
    survey.tree.rules.filter(({ span }) => span.source.name === file).map((rule) => [rule.span.start, rule]),
  );
  const items = survey.names.occurrences.flatMap(({ entity, span: nameSpan, role, lexerRule }): OutlineItem[] => {
    const { kind, name } = entity;
    if (role === 'use' || kind === 'alias' || kind === 'parameter' || nameSpan.source.name !== file) return [];
    if (lexerRule?.span.source === nameSpan.source) {
      return [
        {
          name: spellName(name),
          kind,
          detail: textOf(lexerRule.span),
          span: through(lexerRule.span, lexerRule.action),
          nameSpan,
        },
      ];
    }
    // A token that the lexer defines is listed there, and another at its first declaration.
    if (
      role === 'declaration' &&
      (entity.occurrences.some((each) => each.lexerRule) || entity.occurrences[0].span !== nameSpan)
    )
      return [];
    const rule = rules.get(nameSpan.start);
    const detail = rule || kind === 'token' ? declaredType(survey, entity) : undefined;
    return [
      {
        name: kind === 'token' ? spellName(name) : name,
        kind,
        detail,
        span: rule ? extentOf(rule) : nameSpan,
        nameSpan,
      },
    ];
  });
  return items.sort((a, b) => a.nameSpan.start - b.nameSpan.start);
}

/** What each name, directive and comment of a file is, in the order of the text. No two overlap. */
export function highlightsOf(survey: Survey, file: string): Highlight[] {
  const { occurrences, references } = survey.names;
  const all: Highlight[] = [
    ...references.map(({ span }): Highlight => ({ span, kind: 'reference' })),
    ...occurrences.map(({ span, role, entity: { kind, isBuiltIn } }) => ({
      span,
      kind,
      isBuiltIn,
      isDefinition: role !== 'use',
    })),
    ...survey
      .marksIn(file, 'comment', 'directive', 'separator')
      .map(({ span, kind }): Highlight => ({ span, kind: kind === 'comment' ? kind : 'directive' })),
  ];
  let covered = 0;
  return all
    .filter(({ span }) => span.source.name === file)
    .sort((a, b) => a.span.start - b.span.start)
    .filter(({ span }) => {
      if (span.start < covered || span.start === span.end) return false;
      covered = span.end;
      return true;
    });
}
