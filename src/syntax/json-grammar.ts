import { Refusal, type Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Source, Span } from '../source';
import type { Code } from './code';
import { IncludedFiles, sourceOf } from './files';
import { GrammarScanner } from './grammar-scanner';
import { codeAt, codeFor, functionBody } from './javascript';
import { childPlace, isRecord, type JsonPlace, locateJson } from './json';
import { RuleReader } from './rules';
import {
  type Alternative,
  emptyTree,
  type GrammarTree,
  type Name,
  type Rule,
  type SymbolTerm,
  type Term,
} from './tree';

const SHOWN_KEYS = 'lex operators start startSymbol parseParams moduleInclude actionInclude bnf ebnf'.split(' ');
const ASSOCIATIVITIES = ['left', 'right', 'nonassoc', 'precedence'] as const;
const ALIASED = /^(.+)\[([A-Za-z_][\w-]*)\]$/s;
const PLAIN_WORD = /[^ ]+/g;
const QUOTED_WORD = /(?:"(?:[^"\\]|\\.)+"|'(?:[^'\\]|\\.)+')(?:\[\w+\])?|[^ ]+/g;

/** Text for a grammar that is given as an object, so that diagnostics have lines to show. */
export function sourceForObject(name: string, object: Record<string, unknown>): Source {
  const shown = Object.fromEntries(SHOWN_KEYS.map((key) => [key, object[key]]));
  const asText = (key: string, value: unknown) => {
    if (key === 'options' && isRecord(value) && value === (object.lex as { options?: unknown })?.options)
      return undefined;
    return typeof value === 'function' || value instanceof RegExp ? String(value) : value;
  };
  try {
    return sourceOf(name, JSON.stringify(shown, asText, 2));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const span = { source: { name, text: '' }, start: 0, end: 0 };
    throw new Refusal('json-shape', span, 'the grammar must be plain data that does not contain itself');
  }
}

function wrongShape({ span }: JsonPlace, subject: string, shape: string): Refusal {
  return new Refusal('json-shape', span, `${subject} must be ${shape}`);
}

/** The inside of a string's quotes, if that is exactly its value. */
function verbatimSpan(value: string, { source, start, end }: Span): Span | undefined {
  const same = end - start === value.length + 2 && source.text.startsWith(value, start + 1);
  return same ? { source, start: start + 1, end: end - 1 } : undefined;
}

/** The place of a part of a string. */
function partOf(value: string, span: Span, start: number, end: number): Span {
  const inside = verbatimSpan(value, span);
  return inside ? { source: span.source, start: inside.start + start, end: inside.start + end } : span;
}

function codeOf(value: unknown, place: JsonPlace, subject: string): Code {
  if (typeof value === 'function') return codeFor(functionBody(String(value)) ?? '', place.span);
  if (typeof value !== 'string') throw wrongShape(place, subject, 'a string of code');
  const inside = verbatimSpan(value, place.span);
  return inside ? codeAt(inside) : codeFor(value, place.span);
}

function elements(value: unknown, place: JsonPlace, subject: string): [unknown, JsonPlace][] {
  if (!Array.isArray(value)) throw wrongShape(place, subject, 'an array');
  return [...value].map((element, index) => [element, childPlace(place, index)]);
}

function nameOf(value: unknown, place: JsonPlace): Name {
  if (typeof value !== 'string' && typeof value !== 'number') throw wrongShape(place, 'a name', 'a string');
  return { name: String(value), span: place.span };
}

/** Reads a right side in EBNF, and places its tokens in the JSON text. */
class StringScanner extends GrammarScanner {
  place!: Span;

  override span(start = this.start, end = this.end): Span {
    return partOf(this.source.text, this.place, start, end);
  }
}

class JsonRuleReader {
  constructor(
    private readonly dialect: Dialect,
    private readonly ebnf: boolean,
    private readonly report: Report,
  ) {}

  read(name: string, value: unknown, place: JsonPlace): Rule {
    const alternatives =
      typeof value === 'string'
        ? this.splitAlternatives(value, place.span)
        : elements(value, place, `the rule for ${name}`).map(([handle, at]) => this.alternative(handle, at));
    return { name, span: place.key ?? place.span, alternatives };
  }

  private splitAlternatives(text: string, span: Span): Alternative[] {
    if (this.ebnf) return this.readEbnf(text, span);
    let offset = 0;
    return text.split('|').map((part) => {
      const inside = partOf(text, span, offset, offset + part.length);
      offset += part.length + 1;
      // A span like that of a string, with a character in place of each quote.
      const padded = inside === span ? span : { ...inside, start: inside.start - 1, end: inside.end + 1 };
      return { terms: this.symbols(part, padded), span: inside };
    });
  }

  private alternative(handle: unknown, place: JsonPlace): Alternative {
    if (typeof handle === 'string') return { terms: this.terms(handle, place), span: place.span };
    if (!Array.isArray(handle)) throw wrongShape(place, 'an alternative', 'a string or an array');
    const rhsPlace = childPlace(place, 0);
    const alternative: Alternative = { terms: this.terms(handle[0], rhsPlace), span: rhsPlace.span };
    for (let index = 1; index < handle.length; index++) {
      const part: unknown = handle[index];
      const at = childPlace(place, index);
      if (typeof part === 'string') {
        alternative.action = { kind: 'action', code: codeOf(part, at, 'an action'), expression: false, span: at.span };
      } else if (typeof part === 'function') {
        const message = 'an action must be a string, so this function is ignored';
        this.report({ code: 'json-shape', severity: this.dialect.grammarMistake, span: at.span, message });
      } else if (isRecord(part) && part.prec !== undefined) {
        alternative.precedence = nameOf(part.prec, childPlace(at, 'prec'));
      }
    }
    return alternative;
  }

  private terms(rhs: unknown, place: JsonPlace): Term[] {
    if (typeof rhs !== 'string') {
      const names = elements(rhs, place, 'a right side that is not a string').map(([name, at]) => nameOf(name, at));
      return names.filter(({ name }) => name !== '').map(({ name, span }) => this.symbol(name, span, false));
    }
    if (!this.ebnf) return this.symbols(rhs, place.span);
    const alternatives = this.readEbnf(rhs, place.span);
    return alternatives.length === 1 ? alternatives[0].terms : [{ kind: 'group', alternatives, span: place.span }];
  }

  private symbols(text: string, span: Span): SymbolTerm[] {
    const quotes = this.dialect.grammarSyntax !== 'jison';
    const words = text.trim().match(quotes ? QUOTED_WORD : PLAIN_WORD) ?? [];
    const inside = verbatimSpan(text, span);
    let end = 0;
    return words.map((word) => {
      const start = text.indexOf(word, end);
      end = start + word.length;
      const place = inside ? { source: span.source, start: inside.start + start, end: inside.start + end } : span;
      return this.symbol(word, place, quotes);
    });
  }

  private symbol(word: string, span: Span, quotes: boolean): SymbolTerm {
    const aliased = word.endsWith(']') ? ALIASED.exec(word) : null;
    const name = aliased ? aliased[1] : word;
    const quote = quotes ? /^(["']).+\1$/s.exec(name)?.[1] : undefined;
    return { kind: 'symbol', name: quote ? name.slice(1, -1) : name, span, quote, alias: aliased?.[2] };
  }

  private readEbnf(text: string, span: Span): Alternative[] {
    const scanner = new StringScanner({ name: span.source.name, text }, this.dialect, this.report);
    scanner.place = span;
    scanner.inRules = scanner.ebnf = true;
    // jison's EBNF takes a lone dot for a symbol.
    scanner.syntax.name = new RegExp(`${scanner.syntax.name.source}|\\.`, scanner.syntax.name.flags);
    const reader = new RuleReader({
      scanner,
      tree: emptyTree(span),
      files: new IncludedFiles(undefined),
      includeGrammar() {},
    });
    const alternatives: Alternative[] = [];
    do alternatives.push(reader.readOneAlternative());
    while (scanner.at('|'));
    if (!scanner.at('end')) throw scanner.unexpected('a symbol');
    return alternatives;
  }
}

function readOperators(tree: GrammarTree, value: unknown, place: JsonPlace): void {
  for (const [line, linePlace] of elements(value, place, '"operators"')) {
    const [kind, ...names] = elements(line, linePlace, 'a level of operators').map(([name, at]) => nameOf(name, at));
    // jison leaves a tie unresolved under any other word, as %precedence does.
    const associativity = ASSOCIATIVITIES.find((known) => known === kind?.name) ?? 'precedence';
    tree.precedenceLines.push({ associativity, names });
  }
}

function readTokens(tree: GrammarTree, object: Record<string, unknown>, root: JsonPlace): void {
  const { tokens, extra_tokens: described } = object;
  const { span } = childPlace(root, 'tokens');
  const names = typeof tokens === 'string' ? tokens.trim().split(' ') : Array.isArray(tokens) ? tokens : [];
  const rules = new Set(tree.rules.map(({ name }) => name));
  for (const name of new Set(names)) {
    if (typeof name === 'string' && name && !rules.has(name)) tree.tokens.push({ name, span });
  }
  for (const token of Array.isArray(described) ? described : []) {
    if (!isRecord(token) || typeof token.id !== 'string') continue;
    tree.tokens.push({
      name: token.id,
      span,
      description: typeof token.description === 'string' ? token.description : undefined,
    });
  }
}

function readCodeSections(tree: GrammarTree, object: Record<string, unknown>, root: JsonPlace): void {
  const codeUnder = (key: string) => (object[key] ? [codeOf(object[key], childPlace(root, key), `"${key}"`)] : []);
  tree.prologue = codeUnder('moduleInclude');
  tree.actionPrelude = codeUnder('actionInclude');
  for (const [chunk, place] of elements(object.moduleInit ?? [], childPlace(root, 'moduleInit'), '"moduleInit"')) {
    if (!isRecord(chunk)) throw wrongShape(place, 'a part of "moduleInit"', 'an object');
    const section =
      chunk.qualifier === 'imports' ? tree.imports : chunk.qualifier === 'init' ? tree.init : tree.required;
    section.push(codeOf(chunk.include, childPlace(place, 'include'), '"include"'));
  }
}

function lexerOf(lex: unknown, place: JsonPlace): GrammarTree['lexer'] {
  if (isRecord(lex)) return { input: lex, span: place.span };
  if (typeof lex !== 'string') throw wrongShape(place, '"lex"', 'a string or an object');
  const source = sourceOf(`${place.span.source.name} (lex)`, lex);
  const span = { source, start: 0, end: source.text.length };
  return { input: span, span };
}

/** Reads a grammar in jison's JSON form. `source` is its text, for the spans. */
export function readJsonGrammar(object: unknown, source: Source, dialect: Dialect, report: Report): GrammarTree {
  const root = locateJson(source);
  const at = (key: string) => childPlace(root, key);
  if (!isRecord(object)) throw wrongShape(root, 'a grammar', 'text or an object');
  const tree = emptyTree({ source, start: root.span.start, end: root.span.start + 1 });
  const rulesKey = object.bnf ? 'bnf' : 'ebnf';
  const rules = object[rulesKey];
  if (!isRecord(rules)) throw wrongShape(at(rulesKey), `the grammar's "bnf" or "ebnf"`, 'an object of rules');
  const reader = new JsonRuleReader(dialect, rulesKey === 'ebnf', report);
  tree.rules = Object.entries(rules).map(([name, value]) => reader.read(name, value, childPlace(at(rulesKey), name)));

  const startKey = object.start ? 'start' : 'startSymbol';
  const namesAt = (key: string): Name[] =>
    Array.isArray(object[key])
      ? elements(object[key], at(key), `"${key}"`).map(([name, place]) => nameOf(name, place))
      : [nameOf(object[key], at(key))];
  if (object[startKey]) tree.starts = namesAt(startKey);
  if (Array.isArray(object.contextual)) tree.contextual = namesAt('contextual');
  if (object.operators) readOperators(tree, object.operators, at('operators'));
  if (object.parseParams) {
    tree.parameters = elements(object.parseParams, at('parseParams'), '"parseParams"').map(([name, place]) =>
      nameOf(name, place),
    );
  }
  for (const [name, value] of Object.entries(isRecord(object.options) ? object.options : {})) {
    tree.options.set(name, value);
    tree.optionSpans.set(name, childPlace(at('options'), name).span);
  }
  readTokens(tree, object, root);
  readCodeSections(tree, object, root);
  if (object.lex) tree.lexer = lexerOf(object.lex, at('lex'));
  return tree;
}
