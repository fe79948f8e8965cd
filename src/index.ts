import type * as generator from './compat/generator';
import { createLibrary } from './compat/library';
import { compile } from './compile';
import type * as diagnostics from './diagnostics';
import type * as dialect from './dialect';
import type * as options from './options';

const zubr = createLibrary({ compile });

declare namespace zubr {
  type CompileOptions = options.CompileOptions;
  type CompileResult = options.CompileResult;
  type JsonGrammar = options.JsonGrammar;
  type JsonLexer = options.JsonLexer;
  type ModuleType = options.ModuleType;
  type DialectName = dialect.DialectName;
  type ParserType = dialect.ParserType;
  type Diagnostic = diagnostics.Diagnostic;
  type Place = diagnostics.Place;
  type Parser = generator.Parser;
  type Generator = generator.Generator;
  type GeneratorOptions = generator.GeneratorOptions;
}

export = zubr;
