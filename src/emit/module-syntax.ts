// `import` and `export` in a grammar's code.
import { Refusal } from '../diagnostics';
import type { Grammar } from '../grammar/grammar';
import type { Span } from '../source';
import type { Code } from '../syntax/code';
import { codeFor, spanInCode } from '../syntax/javascript';
import type { LexerSpec } from '../syntax/lex/spec';
import { declaredNames, type Specifier, type Statement, specifiersOf, statementsOf, textOfItems } from './outline';

/** The statements that share a scope with the parser's actions, in the order in which they run. */
export function topLevelOf({ imports, init, prologue, epilogue }: Grammar): Statement[] {
  return [...imports, ...init, ...prologue, ...epilogue].flatMap(statementsOf);
}

export function isModuleSyntax({ keyword, exported }: Statement): boolean {
  return exported || keyword === 'import';
}

export function spanOfStatement({ code, items }: Statement): Span {
  return spanInCode(code, items[0].start, items[items.length - 1].end);
}

/** What an `import` says after `from`: the module, and any attributes. */
function originOf({ items, code }: Statement): string {
  return textOfItems(items.slice(items.findIndex(({ kind }) => kind === 'string')), code);
}

function importOf({ name, alias, typeOnly }: Specifier, origin: string): string {
  const clause = name === '*' ? `* as ${alias}` : `{ ${name} as ${alias} }`;
  return `import ${typeOnly ? 'type ' : ''}${clause} from ${origin};`;
}

/** Gathers the imports of code that runs inside a function. Several blocks may import one name from one module. */
class Hoister {
  readonly imports: Code[] = [];
  /** For each name at the top level, the imports that would add nothing to its declaration. */
  private readonly bound = new Map<string, string[]>();

  constructor(topLevel: Statement[]) {
    for (const statement of topLevel) {
      if (statement.keyword === 'import')
        for (const specifier of specifiersOf(statement)) this.bind(specifier, statement);
      else for (const name of declaredNames(statement)) this.bound.set(name, []);
    }
  }

  /** The code with spaces in place of its imports, so that all else keeps its place. */
  withoutImports(code: Code): Code {
    if (!code.tokens.some(({ text }) => text === 'import' || text === 'export')) return code;
    let { text, tokens } = code;
    for (const statement of statementsOf(code).filter(isModuleSyntax)) {
      if (statement.exported) {
        throw new Refusal('misplaced-export', spanOfStatement(statement), 'this code cannot export anything', [
          "It runs inside a function. Move the export to the grammar's prologue or epilogue.",
        ]);
      }
      this.hoist(statement);
      const [from, to] = [statement.items[0].start, statement.items[statement.items.length - 1].end];
      text = text.slice(0, from) + text.slice(from, to).replace(/./g, ' ') + text.slice(to);
      tokens = tokens.filter(({ start }) => start < from || start >= to);
    }
    return { ...code, text, tokens };
  }

  private meaningOf(specifier: Specifier, statement: Statement): string {
    return importOf(specifier, originOf(statement).replaceAll('"', "'"));
  }

  private bind(specifier: Specifier, statement: Statement): void {
    const covered = [specifier, { ...specifier, typeOnly: true }];
    this.bound.set(
      specifier.alias,
      covered.map((other) => this.meaningOf(other, statement)),
    );
  }

  private hoist(statement: Statement): void {
    const span = spanOfStatement(statement);
    const specifiers = specifiersOf(statement);
    const fresh = specifiers.filter((specifier) => {
      const known = this.bound.get(specifier.alias);
      if (!known || known.includes(this.meaningOf(specifier, statement))) return !known;
      throw new Refusal('import-clash', span, `${specifier.alias} already means something else in this module`, [
        'Imports move to the top of the module, beside the prologue. Import it under another name, with "as".',
      ]);
    });
    for (const specifier of fresh) this.bind(specifier, statement);
    const text =
      fresh.length === specifiers.length
        ? `${textOfItems(statement.items, statement.code)};`
        : fresh.map((specifier) => importOf(specifier, originOf(statement))).join(' ');
    this.imports.push(codeFor(text, span));
  }
}

function hoistFromLexer(spec: LexerSpec, hoister: Hoister): LexerSpec {
  const [prologue, actionPrelude, epilogue] = [spec.prologue, spec.actionPrelude, spec.epilogue].map((codes) =>
    codes.map((code) => hoister.withoutImports(code)),
  );
  return { ...spec, prologue, actionPrelude, epilogue };
}

/** Moves the imports of a lexer and of the action prelude to `grammar.imports`. */
export function hoistImports(grammar: Grammar, spec?: LexerSpec): { grammar: Grammar; spec?: LexerSpec } {
  const hoister = new Hoister(topLevelOf(grammar));
  const hoisted = spec && hoistFromLexer(spec, hoister);
  const actionPrelude = grammar.actionPrelude.map((code) => hoister.withoutImports(code));
  return { grammar: { ...grammar, actionPrelude, imports: [...grammar.imports, ...hoister.imports] }, spec: hoisted };
}

/** Takes the imports out of a lexer that is a module of its own. */
export function hoistLexerImports(spec: LexerSpec): { spec: LexerSpec; imports: Code[] } {
  const hoister = new Hoister([]);
  return { spec: hoistFromLexer(spec, hoister), imports: hoister.imports };
}

/** A plain script has no way to load a module. Types need no loading. */
export function refuseImports(topLevel: Statement[]): void {
  const loads = (statement: Statement) => {
    const { items, keyword } = statement;
    const specifiers = specifiersOf(statement);
    const hasOrigin = keyword === 'import' || (items.at(-2)?.text === 'from' && items.at(-1)?.kind === 'string');
    return hasOrigin && !(specifiers.length && specifiers.every(({ typeOnly }) => typeOnly));
  };
  const offender = topLevel.filter(isModuleSyntax).find(loads);
  if (!offender) return;
  throw new Refusal('import-in-script', spanOfStatement(offender), 'a module of the type js cannot import anything', [
    'Choose the module type es, ts, commonjs or amd. If only types are imported, write "import type".',
  ]);
}
