import { type BuildOptions, collect, load } from '../build';
import type { DialectName } from '../dialect';
import type { JsonGrammar, JsonLexer } from '../options';
import { renderDiagnostic } from '../render';
import { VERSION } from '../version';
import {
  camelCased,
  type Generator,
  type GeneratorOptions,
  initLlGenerator,
  initLrGenerator,
  type Parser,
} from './generator';
import { readHostFile } from './host';

/** As in jison, `new` is optional. A lexer's text may come before the options. */
export interface Constructor<T> {
  new (grammar: string | JsonGrammar, options?: GeneratorOptions): T;
  new (grammar: string | JsonGrammar, lexer: string | JsonLexer | null | undefined, options?: GeneratorOptions): T;
  (grammar: string | JsonGrammar, options?: GeneratorOptions): T;
  (grammar: string | JsonGrammar, lexer: string | JsonLexer | null | undefined, options?: GeneratorOptions): T;
}

/** What jison exports. */
export interface Library {
  /** The library itself. */
  Jison: this;
  version: string;
  /** Receives conflict warnings and traces. It may be replaced. */
  print: (...message: unknown[]) => void;
  Parser: Constructor<Parser>;
  Generator: Constructor<Generator>;
  LR0Generator: Constructor<Generator>;
  SLRGenerator: Constructor<Generator>;
  LALRGenerator: Constructor<Generator>;
  LR1Generator: Constructor<Generator>;
  LLGenerator: Constructor<Generator>;
}

type Arguments = [
  grammar: string | JsonGrammar,
  lexerOrOptions?: string | GeneratorOptions | null,
  options?: GeneratorOptions,
];

/** A dialect for a library to start from, with the way that its tool reads options. */
export interface Preset {
  dialect: DialectName;
  standardised(options: GeneratorOptions | undefined): GeneratorOptions;
  defaults(): GeneratorOptions;
}

function buildOptions([grammar, second, third]: Arguments, preset: Preset | undefined): BuildOptions {
  // Before options, an object is a lexer in JSON form.
  const hasLexer = typeof second === 'string' || !!(preset && third);
  const overrides = (preset?.standardised ?? camelCased)((!hasLexer && second) || third);
  // jison documents this as an option, but reads it from the grammar object alone.
  if (!preset && (overrides.onDemandLookahead || (grammar as JsonGrammar)?.onDemandLookahead)) {
    overrides.onDemandLookahead = !!(grammar as JsonGrammar).onDemandLookahead;
  }
  const { dialect = preset?.dialect, filename, readFile = readHostFile, json } = overrides as BuildOptions;
  const lexer = (hasLexer && second) || undefined;
  return { overrides, defaults: preset?.defaults(), dialect, filename, readFile, json, lexer };
}

/** Gives `library` jison's members. They read `print` from it each time, so a host can replace that. */
export function createLibrary<T extends object>(library: T, preset?: Preset): T & Library {
  const print = (message: string) => members.print(message);

  function construct(input: string | JsonGrammar, options: BuildOptions, type?: string): Generator {
    const typed = { ...options, overrides: { ...options.overrides, ...(type && { type }) } };
    const generator: Generator = Object.create(null);
    // Text names its own type only once it has been read.
    const mayAskForLl =
      typeof input === 'string' ? /\bll\b/.test(input) : (input?.options as GeneratorOptions)?.type === 'll';
    const asked =
      typed.overrides.type ??
      (mayAskForLl && collect((report) => load(input, typed, report)).result?.grammar.options.type);
    if (asked === 'll') {
      initLlGenerator(generator, input, typed);
    } else {
      // Like jison, this prints conflicts alone: the program may be writing to the same stream.
      const conflicts = initLrGenerator(generator, input, typed, print).filter(({ code }) => code.includes('conflict'));
      for (const conflict of conflicts) print(renderDiagnostic(conflict));
    }
    return Object.setPrototypeOf(generator, (byType.get(generator.options.type) ?? members.LALRGenerator).prototype);
  }

  function generatorClass(type?: string): Constructor<Generator> {
    return function Generator(...given: Arguments) {
      return construct(given[0], buildOptions(given, preset), type);
    } as Constructor<Generator>;
  }

  const members = Object.assign(library, {
    version: VERSION,
    print: (...message: unknown[]) => console.log(...message),
    Parser: function Parser(...given: Arguments) {
      return construct(given[0], buildOptions(given, preset)).createParser();
    } as Constructor<Parser>,
    Generator: generatorClass(),
    LR0Generator: generatorClass('lr0'),
    SLRGenerator: generatorClass('slr'),
    LALRGenerator: generatorClass('lalr'),
    LR1Generator: generatorClass('lr'),
    LLGenerator: generatorClass('ll'),
  });
  const byType = new Map<unknown, Constructor<Generator>>([
    ['lr0', members.LR0Generator],
    ['slr', members.SLRGenerator],
    ['lr', members.LR1Generator],
    ['lr1', members.LR1Generator],
    ['ll', members.LLGenerator],
  ]);
  return Object.assign(members, { Jison: members }) as T & Library;
}
