import { spellName } from '../checks/conflicts/spelling';
import { DIALECTS } from '../dialect';
import type { Span } from '../source';
import { knownDirectives } from '../syntax/directives';
import type { Mark } from '../syntax/margin';
import { declaredType, spellTerm } from './hover';
import { positionsByName } from './index-actions';
import { BEFORE_CONDITION, grammarBlocks, lexerBlocks } from './index-lexer';
import { type ActionScope, type Entity, type EntityKind, holds, textOf } from './names';
import type { Point, Survey } from './survey';
import {
  BUILT_IN_TEMPLATES,
  DIRECTIVES,
  LEXER_DIRECTIVES,
  LEXER_OPTIONS,
  OPTIONS,
  type OptionWord,
  PARSER_TYPES,
} from './vocabulary';

export interface Suggestion {
  text: string;
  kind: EntityKind | 'directive' | 'option' | 'reference';
  detail?: string;
}

export interface Completion {
  /** What has been typed of the word, which a suggestion replaces. */
  span: Span;
  suggestions: Suggestion[];
}

/** The suggestions, and how many characters before the point they replace. */
type Offer = [typed: number, suggestions: Suggestion[]];

const NOTHING: Offer = [0, []];
const WORD = /[\p{L}\p{N}_.-]*$/u;
const TAKES_TOKENS = /^(?:token|left|right|nonassoc|precedence|prec|contextual|insert|missing|binary|term)$/;
const TAKES_ANY_SYMBOL = /^(?:type|nterm|empty|epsilon|inline)$/;
/** Only this much of a line is searched, so that a very long one costs no more. */
const LOOK_BACK = 200;

const lengthOf = (pattern: RegExp, line: string): number => pattern.exec(line)?.[0].length ?? 0;
const plain = ({ name, kind }: Entity): Suggestion => ({ text: name, kind });
const values = (words: string[]): Suggestion[] => words.map((text) => ({ text, kind: 'option' }));

/** The tokens, less a name that exists only because it is being typed at the point. */
function knownTokens({ names }: Survey, point: Point): Entity[] {
  return names
    .all('token')
    .filter(({ name, occurrences }) => name === 'error' || occurrences.some(({ span }) => !holds(span, point)));
}

function directives(meanings: Map<string, string>, isKnown: (name: string) => boolean): Suggestion[] {
  return [...meanings]
    .filter(([name]) => isKnown(name.slice(1)))
    .map(([name, detail]) => ({ text: name, kind: 'directive', detail }));
}

function options({ dialect }: Survey, words: OptionWord[], line: string): Offer {
  const assigned = /([\w-]+)\s*=\s*[\w-]*$/.exec(line)?.[1];
  const typed = lengthOf(WORD, line);
  if (assigned) return [typed, values(words.find(({ name }) => name === assigned)?.values ?? [])];
  const known = words.filter(({ dialects }) => dialects?.includes(dialect.name) ?? true);
  return [typed, known.map(({ name, meaning }) => ({ text: name, kind: 'option', detail: meaning }))];
}

function inAction(survey: Survey, scope: ActionScope, line: string): Offer {
  const typed = /(?<![\w$.])[$@][\w$]*$/.exec(line)?.[0];
  if (!typed) return NOTHING;
  const { slots, rule, endsRule } = scope;
  const reference = (name: string | number, position: number): Suggestion => {
    const detail = position > 0 ? spellTerm(slots[position - 1].term) : endsRule ? rule.name : undefined;
    return { text: typed[0] + name, kind: 'reference', detail };
  };
  const positions = positionsByName(survey, scope);
  // `$e1` is of use only beside an `$e2`.
  const isRedundant = (name: string) =>
    positions.get(name.replace(/1$/, '')) === positions.get(name) &&
    /1$/.test(name) &&
    !positions.has(name.replace(/1$/, '2'));
  const named = [...positions].filter(([name]) => /^[A-Za-z_]\w*$/.test(name) && !isRedundant(name));
  const numbered = slots.map((_, index) => reference(index + 1, index + 1));
  return [
    typed.length,
    [...named.map(([name, position]) => reference(name, position)), reference('$', 0), ...numbered],
  ];
}

function inLexerCode(survey: Survey, point: Point, line: string): Offer {
  const [, before, quote, word] = /^(.*?)(['"]?)([\w-]*)$/s.exec(line) as string[];
  if (!quote && !survey.dialect.flexNames) return NOTHING;
  if (BEFORE_CONDITION.test(before) || /\bBEGIN\s+$/.test(before))
    return [word.length, survey.names.all('condition').map(plain)];
  const tokens = /\breturn\s*$/.test(before) ? knownTokens(survey, point) : [];
  return [word.length, tokens.filter(({ name }) => quote || spellName(name) === name).map(plain)];
}

function inLexer(survey: Survey, point: Point, line: string): Offer {
  const { names, lexer } = survey;
  const typed = lengthOf(/[\p{L}\p{N}_-]*$/u, line);
  const codes = lexer ? [...lexerBlocks(lexer), ...lexer.rules.map(({ action }) => action)] : [];
  if (codes.some(({ span }) => holds(span, point)) || /\sreturn\s+['"]?[\w-]*$/.test(line))
    return inLexerCode(survey, point, line);
  if (/^%[\w-]*$/.test(line)) return [line.length, directives(LEXER_DIRECTIVES, () => true)];
  if (/^%options?\s/.test(line)) return options(survey, LEXER_OPTIONS, line);
  if (/^%(?:indent|brackets)\s/.test(line))
    return [typed, knownTokens(survey, point).map((token) => ({ ...plain(token), text: spellName(token.name) }))];
  if (/^\s*<[\w\s,*-]*$/.test(line)) return [typed, names.all('condition').map(plain)];
  return line.at(-typed - 1) === '{' ? [typed, names.all('macro').map(plain)] : NOTHING;
}

function grammarMarksBefore(survey: Survey, { file, offset }: Point, ...kinds: Mark['kind'][]): Mark[] {
  const isGrammars = ({ span }: Mark) => !survey.isInLexer({ file, offset: span.end - 1 });
  return survey.marksIn(file, ...kinds).filter((mark) => mark.span.end < offset && isGrammars(mark));
}

/** The directive whose arguments the point is among: the last before it, if no rule or `%%` has come since. */
function governingDirective(survey: Survey, point: Point): string | undefined {
  const last = grammarMarksBefore(survey, point, 'directive', 'separator').at(-1);
  if (last?.kind !== 'directive') return undefined;
  const since = last.span.source.text.slice(last.span.end, point.offset).replace(/'[^'\n]*'|"[^"\n]*"|<.*>/g, 'x');
  const isOver = /[:;|{]/.test(since) || (last.name === 'prec' && /\S\s/.test(since));
  return isOver ? undefined : last.name;
}

function symbols(survey: Survey, point: Point, kinds: EntityKind[]): Suggestion[] {
  const { names, tree, dialect } = survey;
  const typed = (entity: Entity) => ({
    ...plain(entity),
    text: entity.kind === 'token' ? spellName(entity.name) : entity.name,
    detail: declaredType(survey, entity),
  });
  const found: Suggestion[] = kinds.includes('rule') ? names.all('rule').map(typed) : [];
  if (kinds.includes('token')) found.push(...knownTokens(survey, point).map(typed));
  if (!kinds.includes('template') || dialect.ebnf !== 'templates') return found;
  const around = tree.rules.findLast(({ span }) => span.source.name === point.file && span.start < point.offset);
  const written = new Map(
    tree.rules.filter(({ parameters }) => parameters).map(({ name, span }) => [name, textOf(span)]),
  );
  for (const [text, detail] of new Map([...BUILT_IN_TEMPLATES, ...written]))
    found.push({ text, kind: 'template', detail });
  return [...((around && names.parameters.get(around)) ?? []).map(plain), ...found];
}

function inGrammar(survey: Survey, point: Point, line: string): Offer {
  const { dialect, tree, names } = survey;
  const action = names.actions.find(({ code }) => holds(code.span, point));
  if (action) return inAction(survey, action, line);
  const otherCode = [
    ...grammarBlocks(survey),
    ...tree.types.map(({ type }) => type),
    ...[...tree.insertions, ...tree.missingValues].map(({ code }) => code),
  ];
  if (otherCode.some(({ span }) => holds(span, point)) || grammarMarksBefore(survey, point, 'separator').length > 1)
    return NOTHING;
  const percent = lengthOf(/(?<!%)%[\w-]*$/, line);
  if (percent > 0) return [percent, directives(DIRECTIVES, (name) => knownDirectives(dialect.directives).has(name))];
  const typed = lengthOf(WORD, line);
  // A quote, an alias or a second "%" is no place for a symbol.
  if (/['"[%<$@]/.test(line.at(-typed - 1) ?? '')) return NOTHING;
  const directive = governingDirective(survey, point);
  if (directive === undefined || TAKES_ANY_SYMBOL.test(directive))
    return [typed, symbols(survey, point, ['rule', 'token', 'template'])];
  if (TAKES_TOKENS.test(directive)) return [typed, symbols(survey, point, ['token'])];
  if (directive === 'start') return [typed, symbols(survey, point, ['rule'])];
  if (directive === 'parser-type') return [typed, values(PARSER_TYPES)];
  if (!/^options?$/.test(directive)) return NOTHING;
  return options(survey, dialect.lexerInheritsOptions ? [...OPTIONS, ...LEXER_OPTIONS] : OPTIONS, line);
}

function offerAt(survey: Survey, point: Point, line: string): Offer {
  const { file, offset } = point;
  const isInside = ({ span }: { span: Span }) =>
    span.start < offset && offset <= span.end - (textOf(span).endsWith('*/') ? 1 : 0);
  if (survey.marksIn(file, 'comment').some(isInside)) return NOTHING;
  // Until the dialect has a known name, nothing else of the grammar can be read.
  if (/^%dialect\s+\w*$/.test(line)) return [lengthOf(WORD, line), values(Object.keys(DIALECTS))];
  return survey.isInLexer(point) ? inLexer(survey, point, line) : inGrammar(survey, point, line);
}

export function completionAt(survey: Survey, point: Point): Completion {
  const source = survey.source(point.file);
  const before = source.text.slice(Math.max(point.offset - LOOK_BACK, 0), point.offset);
  const [typed, suggestions] = offerAt(survey, point, before.slice(before.lastIndexOf('\n') + 1));
  return { span: { source, start: point.offset - typed, end: point.offset }, suggestions };
}
