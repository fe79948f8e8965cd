// Grammars and lexers in the JSON form that jison-gho's `ebnfParser` and `lexParser` give.
import { collect } from '../build';
import { Refusal, type Report } from '../diagnostics';
import { DIALECTS, type Dialect } from '../dialect';
import { EbnfFlattener } from '../grammar/ebnf';
import type { CompileOptions, JsonGrammar, JsonLexer } from '../options';
import type { Span } from '../source';
import type { Code } from '../syntax/code';
import { IncludedFiles, sourceOf } from '../syntax/files';
import { readGrammarFile } from '../syntax/grammar-file';
import { readJsonGrammar, sourceForObject } from '../syntax/json-grammar';
import { Cursor } from '../syntax/lex/cursor';
import { readDefinitions } from '../syntax/lex/definitions';
import { Draft } from '../syntax/lex/draft';
import { GhoMacros } from '../syntax/lex/gho-macros';
import { GhoPatterns } from '../syntax/lex/gho-patterns';
import { readRules } from '../syntax/lex/rules';
import type { ActionTerm, Alternative, GrammarTree, Name, Term } from '../syntax/tree';
import { orThrow } from './evaluate';
import { readHostFile } from './host';

export type ReadOptions = Pick<CompileOptions, 'filename' | 'readFile'>;

/** Alternatives by left side. Each is its right side, alone or in an array with an action and a `{ prec }`. */
export type JsonRules = Record<string, (string | (string | { prec: string })[])[]>;

const dialect: Dialect = DIALECTS.gho;

const joined = (codes: Code[]): string => codes.map(({ text }) => text).join('\n');

/** The members that have something in them. */
function filled(members: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(members).filter(([, value]) => Object.keys(value ?? {}).length > 0));
}

/** Keeps each pattern as it is before its macros are expanded. */
class RecordingMacros extends GhoMacros {
  readonly written = new Map<Span, string>();

  get sources(): Record<string, string> {
    return Object.fromEntries([...this.definitions].map(([name, { source }]) => [name, source]));
  }

  override expand(source: string, span: Span): string {
    this.written.set(span, source);
    return super.expand(source, span);
  }
}

function lexerForm(span: Span, { readFile = readHostFile }: ReadOptions, report: Report): JsonLexer {
  const draft = new Draft({ dialect, span, readFile }, report);
  const macros = new RecordingMacros(draft);
  const patterns = new GhoPatterns(draft, macros);
  const cursor = new Cursor(span);
  readDefinitions(cursor, draft, patterns);
  readRules(cursor, draft, patterns);
  if (draft.indent) throw new Refusal('json-shape', draft.indent.span, '%indent has no JSON form');
  return {
    rules: draft.rules.map(({ conditions, pattern, action }) => [
      ...(conditions.length ? [conditions.map(({ name }) => name)] : []),
      macros.written.get(pattern.span),
      action.text.trim(),
    ]),
    macros: macros.sources,
    startConditions: Object.fromEntries([...draft.conditions].map(([name, { inclusive }]) => [name, +!inclusive])),
    codeSections: draft.prologue.map(({ text }) => ({ qualifier: 'init', include: text })),
    importDecls: [],
    unknownDecls: [],
    ...filled({
      options: draft.options.asWritten(),
      actionInclude: joined(draft.actionPrelude).trim(),
      moduleInclude: joined(draft.epilogue),
    }),
  };
}

/** A symbol as it stands on a right side. */
export function symbolText(name: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_]*$|^\$end$/u.test(name)) return name;
  return name.includes('"') && !name.includes("'") ? `'${name}'` : `"${name}"`;
}

const aliased = (text: string, alias: string | undefined): string => (alias ? `${text}[${alias}]` : text);

function termText(term: Term): string {
  switch (term.kind) {
    case 'symbol':
      return aliased(term.name && symbolText(term.name), term.alias);
    case 'repeat':
      return aliased(termText(term.term) + term.operator, term.alias);
    case 'group': {
      const inside = term.alternatives.map(({ terms, action }) => rightSide(action ? [...terms, action] : terms));
      return aliased(`(${inside.join(' | ')})`, term.alias);
    }
    default:
      throw new Refusal('json-shape', term.span, 'an action within a rule has no JSON form');
  }
}

function rightSide(terms: Term[]): string {
  return terms.map(termText).join(' ');
}

function jsonRules(rules: [lhs: string, rhs: string, rest: Pick<Alternative, 'action' | 'precedence'>][]): JsonRules {
  const actionText = ({ code, expression }: ActionTerm) =>
    expression ? `$$ = (${code.text.trim().replace(/;$/, '')}${code.text.includes('//') ? '\n' : ''});` : code.text;
  const byName = new Map<string, JsonRules[string]>();
  for (const [lhs, rhs, { action, precedence }] of rules) {
    const parts = [rhs, ...(action ? [actionText(action)] : []), ...(precedence ? [{ prec: precedence.name }] : [])];
    if (!byName.has(lhs)) byName.set(lhs, []);
    byName.get(lhs)?.push(parts.length > 1 ? parts : rhs);
  }
  return Object.fromEntries(byName);
}

function loweredRules(tree: GrammarTree): JsonRules {
  const { alternatives } = new EbnfFlattener(tree, dialect).flatten();
  // A rule comes after those that lowering makes for it, but the first rule must stay first: it is the start.
  const isFirst = ({ lhs }: { lhs: string }) => lhs === tree.rules[0].name;
  return jsonRules(
    [...alternatives.filter(isFirst), ...alternatives.filter((each) => !isFirst(each))].map(({ lhs, rhs, ...rest }) => {
      const uses = rhs.map(({ name, alias, writtenAs = name }) =>
        aliased(symbolText(name), writtenAs === name ? alias : writtenAs),
      );
      return [lhs, uses.join(' '), rest];
    }),
  );
}

function grammarForm(tree: GrammarTree, options: ReadOptions, report: Report): JsonGrammar {
  const alternatives = tree.rules.flatMap(({ name, alternatives }) => alternatives.map((each) => ({ name, each })));
  const written = jsonRules(alternatives.map(({ name, each }) => [name, rightSide(each.terms), each]));
  const isEbnf = alternatives.some(({ each }) => each.terms.some(({ kind }) => kind !== 'symbol'));
  const names = (list: Name[]) => list.map(({ name }) => name);
  const sections = { imports: tree.imports, init: tree.init, required: tree.required };
  const settings = [...tree.options].map(([name, value]) => [/^parser-?type$/i.test(name) ? 'type' : name, value]);
  return filled({
    lex: tree.lexer && lexerForm(tree.lexer.span, options, report),
    options: { ...Object.fromEntries(settings), ...(isEbnf && { ebnf: true }) },
    extra_tokens: tree.tokens.map(({ name, description }) => filled({ id: name, description })),
    operators: tree.precedenceLines.map((line) => [line.associativity, ...names(line.names)]),
    parseParams: names(tree.parameters),
    start: tree.starts.length > 1 ? names(tree.starts) : tree.starts[0]?.name,
    contextual: names(tree.contextual),
    moduleInit: Object.entries(sections).flatMap(([qualifier, codes]) =>
      codes.map(({ text }) => ({ qualifier, include: text })),
    ),
    moduleInclude: joined([...tree.prologue, ...tree.epilogue]),
    actionInclude: joined(tree.actionPrelude),
    ebnf: isEbnf && written,
    bnf: isEbnf ? loweredRules(tree) : written,
  });
}

export function parseGrammar(text: string, options: ReadOptions = {}): JsonGrammar {
  const read = (report: Report) => {
    const source = sourceOf(options.filename ?? 'grammar', text);
    const files = new IncludedFiles(options.readFile ?? readHostFile);
    return grammarForm(readGrammarFile(source, dialect, files, report), options, report);
  };
  return orThrow(collect(read));
}

export function parseLexer(text: string, options: ReadOptions = {}): JsonLexer {
  const read = (report: Report) => {
    const source = sourceOf(options.filename ?? 'lexer', text);
    return lexerForm({ source, start: 0, end: source.text.length }, options, report);
  };
  return orThrow(collect(read));
}

/** Turns the `ebnf` of a grammar into a `bnf`. */
export function transform(ebnf: Record<string, unknown>): JsonRules {
  const read = (report: Report) => readJsonGrammar({ ebnf }, sourceForObject('grammar', { ebnf }), dialect, report);
  return orThrow(collect((report) => loweredRules(read(report))));
}
