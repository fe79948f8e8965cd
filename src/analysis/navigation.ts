import { tokensOfRule } from '../checks/returned-tokens';
import type { Span } from '../source';
import type { LexerRule } from '../syntax/lex/spec';
import { type Entity, holds, type Occurrence } from './names';
import type { Point, Survey } from './survey';

/** The first lexer rule that gives the token by returning its own text, as `return yytext` does. */
export function ownTextRule({ lexer }: Survey, { name }: Entity): LexerRule | undefined {
  return lexer?.rules.find((rule) => /yytext|match/.test(rule.action.text) && tokensOfRule(rule).givesOwnText?.(name));
}

/** The lexer rules that return a token. */
export function lexerRulesOf(survey: Survey, token: Entity): LexerRule[] {
  const actions = new Set(token.occurrences.map(({ lexerRule }) => lexerRule?.action.span));
  const named = survey.lexer?.rules.filter(({ action }) => actions.has(action.span)) ?? [];
  const own = named.length === 0 && !token.isBuiltIn && ownTextRule(survey, token);
  return own ? [own] : named;
}

function definitionsOf(survey: Survey, entity: Entity): Span[] {
  const withRole = (wanted: Occurrence['role']) =>
    entity.occurrences.filter(({ role }) => role === wanted).map(({ span }) => span);
  if (entity.kind !== 'token') return withRole('definition');
  const rules = lexerRulesOf(survey, entity);
  return rules.length > 0 ? rules.map(({ span }) => span) : withRole('declaration');
}

/** Where the name at a point is defined. `$2` leads to its symbol in the alternative, and an `%include` to its file. */
export function definitionsAt(survey: Survey, point: Point): Span[] {
  const { names } = survey;
  const occurrence = names.occurrenceAt(point);
  const reference = names.referenceAt(point);
  if (reference && occurrence?.entity.kind !== 'alias') {
    const { scope, position } = reference;
    const span = position === undefined ? scope.endsRule && scope.rule.span : scope.slots[position - 1]?.term.span;
    return span ? [span] : [];
  }
  if (occurrence) return definitionsOf(survey, occurrence.entity);
  const included = survey.marksIn(point.file, 'include').find(({ span }) => holds(span, point))?.name;
  return included ? [{ source: survey.source(included), start: 0, end: 0 }] : [];
}

/** Every place that names what the point names, in the order of the text. */
export function occurrencesAt({ names }: Survey, point: Point): Occurrence[] {
  const occurrences = names.occurrenceAt(point)?.entity.occurrences ?? [];
  // A file that is included twice is read twice.
  const distinct = new Map(occurrences.map((each) => [`${each.span.start} ${each.span.source.name}`, each]));
  return [...distinct.values()].sort(
    ({ span: a }, { span: b }) => a.source.name.localeCompare(b.source.name) || a.start - b.start,
  );
}
