import { positionAt, type Span } from '../source';
import { unreadWith } from '../syntax/margin';
import { SYMBOL_SYNTAX } from '../syntax/symbol-syntax';
import { type Entity, type Occurrence, textOf } from './names';
import { occurrencesAt, ownTextRule } from './navigation';
import { stringLeftBehind } from './strings-left';
import { type Point, Survey } from './survey';

export interface Edit {
  span: Span;
  text: string;
}

/** Says why a name cannot be changed, in a sentence for the user. */
export class RenameRefusal extends Error {}

const PLAIN_NAME = /^[A-Za-z_]\w*$/;

const lineOf = ({ source, start }: Span): string => `line ${positionAt(source, start).line} of ${source.name}`;

function isQuotedInGrammar({ kind, occurrences }: Entity, spelling: string): boolean {
  return (
    kind === 'token' &&
    occurrences.some(({ role, form, span }) => role === 'use' && form === 'quoted' && textOf(span) === spelling)
  );
}

/** The name at a point, if it can be changed. Where there is a name that cannot, it throws a `RenameRefusal`. */
export function renameTarget(survey: Survey, point: Point): Occurrence | undefined {
  const occurrence = survey.names.occurrenceAt(point);
  if (!occurrence) return undefined;
  const { entity, span } = occurrence;
  const spelling = textOf(span);
  if (entity.isBuiltIn) throw new RenameRefusal(`${spelling} is built in.`);
  const unread = unreadWith(spelling, survey.margin);
  if (unread) {
    throw new RenameRefusal(`The syntax error at ${lineOf(unread)} hides a use of ${spelling}. Fix it first.`);
  }
  const isNamedByLexer = entity.occurrences.some(({ role }) => role === 'definition');
  if (entity.kind === 'token' && !isNamedByLexer && ownTextRule(survey, { ...entity, name: spelling })) {
    throw new RenameRefusal(
      `The lexer returns ${spelling} as the text that it matched, so the token can have no other name.`,
    );
  }
  // The alias of a token that the lexer returns only describes it.
  const isAlias = isNamedByLexer && spelling !== entity.name;
  if (survey.hasLiterals && !isAlias && isQuotedInGrammar(entity, spelling)) {
    throw new RenameRefusal(
      `Under %options literals, ${spelling} is the text that the token matches, so another would change the language.`,
    );
  }
  const left = stringLeftBehind(survey, entity, spelling);
  if (left) {
    throw new RenameRefusal(
      `The code at ${lineOf(left)} has ${spelling} in a string that may stand for this ${entity.kind}. Rename it by hand.`,
    );
  }
  return occurrence;
}

function isName({ dialect }: Survey, { kind }: Entity, name: string): boolean {
  if (kind === 'macro' || kind === 'condition') return /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name);
  return SYMBOL_SYNTAX[dialect.grammarSyntax]().name.exec(name)?.[0] === name;
}

function editOf({ dialect }: Survey, { span, form }: Occurrence, name: string): Edit {
  const needsBrackets = form === 'reference' && dialect.namedReferences === 'bison' && !PLAIN_NAME.test(name);
  return { span, text: needsBrackets && span.source.text[span.start - 1] !== '[' ? `[${name}]` : name };
}

function edited(survey: Survey, edits: Edit[]): Survey {
  return new Survey(survey.project, (file) => {
    const { text } = survey.source(file);
    let result = '';
    let from = 0;
    for (const edit of edits.filter(({ span }) => span.source.name === file)) {
      result += text.slice(from, edit.span.start) + edit.text;
      from = edit.span.end;
    }
    return result + text.slice(from);
  });
}

/** What every name and reference stands for, in a form that does not depend on how the names are spelt. */
function meaningOf({ names, errorCount }: Survey): string {
  const numbers = new Map<Entity, number>();
  for (const { entity } of names.occurrences) if (!numbers.has(entity)) numbers.set(entity, numbers.size);
  const entities = names.occurrences.map(({ entity }) => `${numbers.get(entity)}${entity.isBuiltIn ? '!' : ''}`);
  return `${errorCount};${entities};${names.references.map(({ position }) => position)}`;
}

/**
 * The edits that rename what is at a point. It reads the result again, and refuses if any name would then stand for
 * something else, as when the new name is taken or an action has a variable `$name`.
 */
export function rename(survey: Survey, point: Point, name: string): Edit[] {
  const target = renameTarget(survey, point);
  if (!target) throw new RenameRefusal('There is no name here.');
  // A token and its string from `%token` are one symbol with two names.
  const occurrences = occurrencesAt(survey, point).filter(({ span }) => textOf(span) === textOf(target.span));
  const isAlwaysQuoted = occurrences.every(({ form }) => form === 'quoted');
  if (isAlwaysQuoted ? !/^[^'"`\\\n\r]+$/.test(name) : !isName(survey, target.entity, name)) {
    throw new RenameRefusal(`${JSON.stringify(name)} cannot be a name here.`);
  }
  const isSymbol = ['rule', 'template', 'token', 'parameter'].includes(target.entity.kind);
  if (isSymbol && survey.names.find('token', name)?.isBuiltIn) throw new RenameRefusal(`${name} is reserved.`);
  const edits = occurrences.map((occurrence) => editOf(survey, occurrence, name));
  if (meaningOf(edited(survey, edits)) !== meaningOf(survey)) {
    throw new RenameRefusal(
      `With the name ${name} the grammar would mean something else. The name is taken, or an action cannot use it.`,
    );
  }
  return edits;
}
