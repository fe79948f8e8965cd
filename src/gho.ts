import type * as generator from './compat/generator';
import { changedDefaults, defaultJisonOptions, mkStdOptions, standardised } from './compat/gho-options';
import { parseGrammar, parseLexer, transform } from './compat/json-form';
import { type Lexer as LiveLexer, lexerConstructor } from './compat/lexer';
import { createLibrary } from './compat/library';
import { prettyPrint } from './compat/pretty-print';
import { DIALECTS } from './dialect';
import type * as options from './options';

const gho = createLibrary(
  {
    Lexer: lexerConstructor(DIALECTS.gho),
    ebnfParser: { parse: parseGrammar, transform },
    lexParser: { parse: parseLexer },
    defaultJisonOptions,
    mkStdOptions,
    prettyPrint,
  },
  { dialect: 'gho', standardised, defaults: changedDefaults },
);

declare namespace gho {
  type JsonGrammar = options.JsonGrammar;
  type JsonLexer = options.JsonLexer;
  type Parser = generator.Parser;
  type Lexer = LiveLexer;
  type Generator = generator.Generator;
  type GeneratorOptions = generator.GeneratorOptions;
}

export = gho;
