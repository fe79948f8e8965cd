import { buildLexer, collect } from '../build';
import type { Dialect } from '../dialect';
import type { TokenIds } from '../emit/lexer-actions';
import type { BuiltLexer } from '../emit/lexer-body';
import { type LexerModuleType, lexerModule } from '../emit/lexer-module';
import { plain } from '../emit/text';
import type { Options } from '../grammar/grammar';
import type { JsonLexer } from '../options';
import type { TokenSource } from '../runtime/services/types';
import { readLexer } from '../syntax/lex';
import { evaluate, orThrow } from './evaluate';
import { readHostFile } from './host';

/** A live lexer, as jison-lex makes them. */
export interface Lexer extends TokenSource {
  generate(): string;
  generateModule(): string;
  generateCommonJSModule(): string;
  generateAMDModule(): string;
  generateESModule(): string;
}

/** Token names by id. The lexer gives the ids in their place. */
export type TokenNames = Record<number, string>;

/** `options` are jison-gho's: those of a grammar that reach its lexer, and the module's type and name. */
export interface LexerConstructor {
  new (spec?: string | JsonLexer, input?: string | null, tokens?: TokenNames, options?: Options): Lexer;
  (spec?: string | JsonLexer, input?: string | null, tokens?: TokenNames, options?: Options): Lexer;
  /** The source of a standalone lexer. */
  generate(spec: string | JsonLexer, tokens?: TokenNames, options?: Options): string;
}

function buildFrom(spec: string | JsonLexer, dialect: Dialect, inheritedOptions?: Options): BuiltLexer {
  const source = { name: 'lexer', text: typeof spec === 'string' ? spec : '' };
  const span = { source, start: 0, end: source.text.length };
  return orThrow(
    collect((report) =>
      buildLexer(
        readLexer(
          typeof spec === 'string' ? span : spec,
          { dialect, span, inheritedOptions, readFile: readHostFile },
          report,
        ),
        report,
      ),
    ),
  );
}

function idsOf(tokens: TokenNames | undefined): TokenIds {
  return new Map(Object.entries(tokens ?? {}).map(([id, name]) => [name, Number(id)]));
}

export function liveLexer(built: BuiltLexer, ids: TokenIds, dialect: Dialect): Lexer {
  const write = (type?: LexerModuleType, name?: string) => plain(lexerModule(built, ids, dialect, type, name));
  return Object.assign(evaluate<TokenSource>(write('js', 'lexer'), 'lexer', built.spec.span), {
    generate: () => write(),
    generateModule: () => write('js'),
    generateCommonJSModule: () => write('commonjs'),
    generateAMDModule: () => write('amd'),
    generateESModule: () => write('es'),
  });
}

export function lexerConstructor(dialect: Dialect): LexerConstructor {
  function Lexer(spec?: string | JsonLexer, input?: string | null, tokens?: TokenNames, options?: Options): Lexer {
    const lexer = liveLexer(buildFrom(spec ?? {}, dialect, options), idsOf(tokens), dialect);
    if (input) lexer.setInput(input);
    return lexer;
  }
  Lexer.generate = (spec: string | JsonLexer, tokens?: TokenNames, options?: Options) => {
    const { moduleType, moduleName } = (options ?? {}) as { moduleType?: LexerModuleType; moduleName?: string };
    return plain(lexerModule(buildFrom(spec, dialect, options), idsOf(tokens), dialect, moduleType, moduleName));
  };
  return Lexer as LexerConstructor;
}
