import { spell, spellName } from '../checks/conflicts/spelling';
import type { Span } from '../source';
import type { Alternative, Rule, Term } from '../syntax/tree';
import { type Entity, holds, type StackReference, textOf } from './names';
import { lexerRulesOf } from './navigation';
import type { Point, Survey } from './survey';
import { BUILT_IN_TEMPLATES, DIRECTIVES, LEXER_DIRECTIVES } from './vocabulary';

/** What to show for a name. All of it is plain text, which may come from the grammar. */
export interface Description {
  /** A few lines in the grammar's own notation. */
  snippet?: string;
  paragraphs: string[];
}

export interface Hover extends Description {
  span: Span;
}

const MAX_LINES = 12;
const MAX_LINE_LENGTH = 100;
const MAX_FIRST_TOKENS = 20;

function oneLine(text: string): string {
  const line = text.trim().replace(/\s*\n\s*/g, ' ');
  return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
}

function firstLines(lines: string[]): string[] {
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), `  // and ${lines.length - MAX_LINES} more`] : lines;
}

/** A term as it is written, without aliases and code. */
export function spellTerm(term: Term): string {
  switch (term.kind) {
    case 'symbol':
      return textOf(term.span);
    case 'group':
      return `(${spellChoices(term.alternatives)})`;
    case 'repeat':
      return spellTerm(term.term) + term.operator;
    case 'call':
      return `${term.name}(${term.arguments.map(({ alternatives }) => spellChoices(alternatives)).join(', ')})`;
    default:
      return '{…}';
  }
}

const spellAlternative = ({ terms }: Alternative): string => terms.map(spellTerm).join(' ') || '%empty';
const spellChoices = (alternatives: Alternative[]): string => alternatives.map(spellAlternative).join(' | ');

/** The comments on the lines just above a place, without their delimiters. */
function commentAbove(survey: Survey, { source, start }: Span): string[] {
  const lineStart = (offset: number) => source.text.lastIndexOf('\n', offset) + 1;
  const lines: string[] = [];
  let below = lineStart(start);
  for (const { span } of survey.marksIn(source.name, 'comment').reverse()) {
    if (span.end > below) continue;
    const standsAlone = source.text.slice(lineStart(span.start), span.start).trim() === '';
    if (!standsAlone || !/^[ \t]*\n$/.test(source.text.slice(span.end, below))) break;
    lines.unshift(textOf(span).replace(/^\/\/+|^\/\*+|\*+\/$|^[ \t]*\*(?!\/)/gm, ''));
    below = lineStart(span.start);
  }
  const text = lines.join(' ').replace(/\s+/g, ' ').trim();
  return text ? [text] : [];
}

export function declaredType({ tree }: Survey, { name }: Entity): string | undefined {
  const type = tree.types.findLast(({ symbol }) => symbol.name === name)?.type;
  return type && oneLine(type.text);
}

function typeLine(survey: Survey, entity: Entity): string[] {
  const type = declaredType(survey, entity);
  return type ? [`%type <${type}> ${spellName(entity.name)}`] : [];
}

function firstTokens(survey: Survey, rule: Rule): string[] {
  const { grammar, analysis } = survey.bnf;
  const id = grammar?.symbols.findIndex(({ terminal, span }) => !terminal && span === rule.span) ?? -1;
  if (!grammar || !analysis || id < 0) return [];
  const tokens = analysis.tokensIn(analysis.first, id).map((token) => spell(grammar, token));
  const more = tokens.length > MAX_FIRST_TOKENS ? ` and ${tokens.length - MAX_FIRST_TOKENS} more` : '';
  const sentences = tokens.length > 0 ? [`Starts with ${tokens.slice(0, MAX_FIRST_TOKENS).join(', ')}${more}.`] : [];
  if (analysis.nullable[id]) sentences.push('Can be empty.');
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

function describeRule(survey: Survey, entity: Entity): Description {
  const rules = survey.tree.rules.filter(
    ({ name, parameters }) => name === entity.name && !parameters === (entity.kind === 'rule'),
  );
  const [first] = rules;
  if (!first) return { paragraphs: [BUILT_IN_TEMPLATES.get(entity.name) ?? 'No template has this name.'] };
  const head = `${first.inline ? '%inline ' : ''}${oneLine(textOf(first.span))}${first.label ? ` ${JSON.stringify(first.label)}` : ''}`;
  const lines = rules
    .flatMap(({ alternatives }) => alternatives)
    .map((alternative, index) => `  ${index === 0 ? ':' : '|'} ${oneLine(spellAlternative(alternative))}`);
  return {
    snippet: [...typeLine(survey, entity), head, ...firstLines(lines)].join('\n'),
    paragraphs: [...commentAbove(survey, first.span), ...(first.parameters ? [] : firstTokens(survey, first))],
  };
}

function precedenceOf({ tree }: Survey, token: Entity): string[] {
  const lines = tree.precedenceLines;
  const spellings = token.occurrences.filter(({ role }) => role === 'declaration').map(({ span }) => textOf(span));
  const index = lines.findLastIndex(({ names }) =>
    names.some(({ name }) => name === token.name || spellings.includes(name)),
  );
  if (index < 0) return [];
  return [`%${lines[index].associativity}, at level ${index + 1} of ${lines.length}. A higher level binds tighter.`];
}

function describeToken(survey: Survey, token: Entity): Description {
  const { tree, lexer } = survey;
  const rules = lexerRulesOf(survey, token);
  const declaration = tree.tokens.find(({ name }) => name === token.name);
  const type = declaredType(survey, token);
  const description = declaration?.description && JSON.stringify(declaration.description);
  const head = ['%token', type && `<${type}>`, spellName(token.name), description].filter(Boolean).join(' ');
  const documented = rules[0] ?? declaration;
  const paragraphs = [...(documented ? commentAbove(survey, documented.span) : []), ...precedenceOf(survey, token)];
  if (token.isBuiltIn) {
    paragraphs.push(
      token.name === 'error' ? 'Stands for the input that is skipped after a syntax error.' : 'The end of input.',
    );
  } else if (rules.length > 0) {
    paragraphs.push(`Matches ${firstLines(rules.map(({ span }) => oneLine(textOf(span)))).join(' or ')}`);
  } else if (lexer && token.occurrences.every(({ role, form }) => role === 'use' && form !== 'quoted')) {
    paragraphs.push('It has no rule, and the lexer is not seen to return it.');
  }
  if (tree.contextual.some(({ name }) => name === token.name))
    paragraphs.push('It matches only where the parser can take it.');
  return { snippet: head, paragraphs };
}

function describeMacro(survey: Survey, { name, occurrences: [{ span }] }: Entity): Description {
  const pattern = survey.marksIn(span.source.name, 'pattern').find((mark) => mark.span.start === span.end);
  // The reader of jison's patterns also takes the comments up to the next macro.
  const [line] = pattern ? textOf(pattern.span).trim().split('\n') : [''];
  return { snippet: `${name}  ${oneLine(line)}`, paragraphs: commentAbove(survey, span) };
}

function describeCondition({ lexer }: Survey, { name }: Entity): Description {
  const condition = lexer?.conditions.find((each) => each.name === name);
  const count = condition?.rules.filter((index) => !lexer?.rules[index].implicit).length ?? 0;
  const kind = condition?.inclusive ? 'An inclusive' : 'An exclusive';
  return {
    snippet: `%${condition?.inclusive ? 's' : 'x'} ${name}`,
    paragraphs: [`${kind} start condition, in which ${count === 1 ? '1 rule applies' : `${count} rules apply`}.`],
  };
}

export function describe(survey: Survey, entity: Entity): Description {
  switch (entity.kind) {
    case 'rule':
    case 'template':
      return describeRule(survey, entity);
    case 'token':
      return describeToken(survey, entity);
    case 'macro':
      return describeMacro(survey, entity);
    case 'condition':
      return describeCondition(survey, entity);
    case 'parameter':
      return { snippet: entity.name, paragraphs: ['A parameter of this template.'] };
    case 'alias':
      return entity.term
        ? {
            snippet: `${oneLine(spellTerm(entity.term))}[${entity.name}]`,
            paragraphs: ['An alias, by which actions know this symbol.'],
          }
        : { snippet: `[${entity.name}]`, paragraphs: ["An alias, by which actions know this rule's own value."] };
  }
}

/** The type that lowering gives the referenced symbol, which it derives for groups and repetitions. */
function typeOfReference(survey: Survey, { span, scope }: StackReference): string | undefined {
  const { grammar } = survey.bnf;
  // A template has a type for each of its uses.
  if (!grammar || scope.rule.parameters) return undefined;
  const action = grammar.productions.find((each) => each.action?.code === scope.code)?.action;
  const symbol = action?.references.find(({ start }) => scope.code.span.start + start === span.start)?.symbol;
  const type = symbol === undefined ? undefined : grammar.symbols[symbol].type?.text;
  return type && oneLine(type);
}

function describeReference(survey: Survey, reference: StackReference): Description {
  const { span, scope, position } = reference;
  const written = textOf(span);
  const aspect = { $: 'value', '@': 'location' }[written[0]] ?? (written[1] === '#' ? 'stack index' : 'id');
  const type = aspect === 'value' ? typeOfReference(survey, reference) : undefined;
  const head = type ? `${written}: ${type}` : written;
  if (position === undefined) {
    return {
      snippet: head,
      paragraphs: [`The ${aspect} of ${scope.endsRule ? scope.rule.name : 'what this action ends'}.`],
    };
  }
  const slot = scope.slots[position - 1];
  if (!slot) {
    const meaning =
      position > 0 ? 'No symbol before this action has that number.' : `The ${aspect} of a symbol before this rule.`;
    return { snippet: head, paragraphs: [meaning] };
  }
  const symbols = scope.slots.map(({ term }) => spellTerm(term));
  const place = `symbol ${position} of ${oneLine(symbols.join(' '))}`;
  return { snippet: head, paragraphs: [`The ${aspect} of ${oneLine(symbols[position - 1])}, which is ${place}`] };
}

export function hoverAt(survey: Survey, point: Point): Hover | undefined {
  const reference = survey.names.referenceAt(point);
  if (reference) return { span: reference.span, ...describeReference(survey, reference) };
  const occurrence = survey.names.occurrenceAt(point);
  if (occurrence) return { span: occurrence.span, ...describe(survey, occurrence.entity) };
  const directive = survey.marksIn(point.file, 'directive').find(({ span }) => holds(span, point));
  const meaning = directive && (survey.isInLexer(point) ? LEXER_DIRECTIVES : DIRECTIVES).get(textOf(directive.span));
  return directive && meaning ? { span: directive.span, paragraphs: [meaning] } : undefined;
}
