import type { Use } from '../grammar/flat';
import type { Span } from '../source';
import type { Code, CodeToken } from '../syntax/code';
import { codeAt, spanInCode } from '../syntax/javascript';
import type { LexerRule } from '../syntax/lex/spec';
import type { Rule, Term } from '../syntax/tree';
import type { Point } from './survey';

/** An alias is a name in square brackets, and a parameter is that of a template. */
export type EntityKind = 'rule' | 'template' | 'token' | 'alias' | 'parameter' | 'macro' | 'condition';

/** Something that has a name, with every place that names it. */
export interface Entity {
  kind: EntityKind;
  name: string;
  occurrences: Occurrence[];
  /** zubr gives it its name and meaning, as it does for `error` and `INITIAL`. */
  isBuiltIn?: boolean;
  /** What an alias is given to. A rule's own alias has none. */
  term?: Term;
}

export interface Occurrence {
  entity: Entity;
  /** The name alone, without quotes, brackets or the `$` before it. */
  span: Span;
  /** A token is defined where the lexer returns it, and declared by `%token` or a precedence line. */
  role: 'definition' | 'declaration' | 'use';
  /** `reference` is a name after `$`, `@` or `#` in an action. */
  form: 'bare' | 'quoted' | 'reference';
  /** For a token's definition, the rule that returns it. */
  lexerRule?: LexerRule;
}

/** A symbol of a right side, as an action sees it. */
export interface Slot {
  use: Use;
  term: Term;
  /** What its name stands for, if it has one. */
  named?: Entity;
  alias?: Entity;
}

export interface ActionScope {
  code: Code;
  rule: Rule;
  /** The symbols before the action. */
  slots: Slot[];
  /** What the action can call its own value. */
  result?: Entity;
  /** The action is the last of one of the rule's own alternatives, so its value is the rule's. */
  endsRule: boolean;
}

/** `$1`, `@name`, `$$` or their like. */
export interface StackReference {
  span: Span;
  scope: ActionScope;
  /** From 1. The result has none. */
  position?: number;
}

export function holds({ source, start, end }: Span, { file, offset }: Point): boolean {
  return start <= offset && offset <= end && source.name === file;
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

/** The place of `name` within a span that also has quotes, brackets or arguments. With escapes, all inside the quotes. */
export function nameWithin(span: Span, name: string, isQuoted = false): Span {
  if (isQuoted) return { source: span.source, start: span.start + 1, end: span.end - 1 };
  if (span.end - span.start === name.length) return span;
  const start = span.start + textOf(span).indexOf(name);
  return { source: span.source, start, end: start + name.length };
}

/** Where a token of some code is written. Code that a reader has rewritten still has its tokens in the same order. */
export function placeInCode(code: Code, token: CodeToken): Span | undefined {
  const { text } = token;
  if (code.verbatim) return spanInCode(code, token.start, token.start + text.length);
  const written = codeAt(code.span);
  const alike = ({ tokens }: Code) => tokens.filter((other) => other.text === text).reverse();
  const twin = alike(written)[alike(code).indexOf(token)];
  return twin && spanInCode(written, twin.start, twin.start + text.length);
}

/** Every name in a project's files, and what it stands for. */
export class NameIndex {
  readonly occurrences: Occurrence[] = [];
  readonly actions: ActionScope[] = [];
  readonly references: StackReference[] = [];
  readonly parameters = new Map<Rule, Entity[]>();
  /** The token that each string of a `%token` stands for. */
  readonly stringAliases = new Map<string, Entity>();
  private readonly globals = new Map<EntityKind, Map<string, Entity>>();

  find(kind: EntityKind, name: string): Entity | undefined {
    return this.globals.get(kind)?.get(name);
  }

  /** The entity of that kind and name, which is made if there is none. */
  global(kind: EntityKind, name: string): Entity {
    let entity = this.find(kind, name);
    if (!entity) {
      entity = { kind, name, occurrences: [] };
      this.globals.set(kind, (this.globals.get(kind) ?? new Map<string, Entity>()).set(name, entity));
    }
    return entity;
  }

  all(kind: EntityKind): Entity[] {
    return [...(this.globals.get(kind)?.values() ?? [])];
  }

  add(entity: Entity, span: Span, role: Occurrence['role'], form: Occurrence['form'] = 'bare'): Occurrence {
    const occurrence = { entity, span, role, form };
    entity.occurrences.push(occurrence);
    this.occurrences.push(occurrence);
    return occurrence;
  }

  /** A point on a name's quote or on the sign before it counts, if no name is nearer. */
  occurrenceAt(point: Point): Occurrence | undefined {
    const next = { ...point, offset: point.offset + 1 };
    return (
      this.occurrences.find(({ span }) => holds(span, point)) ??
      this.occurrences.find(({ span, form }) => form !== 'bare' && holds(span, next))
    );
  }

  referenceAt(point: Point): StackReference | undefined {
    return this.references.find(({ span }) => holds(span, point));
  }
}
