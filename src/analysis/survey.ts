// What an editor knows of one version of a grammar. It comes from the same readers as a build, needs no table, and
// runs none of the grammar's code.
import { type Problem, Refusal } from '../diagnostics';
import { DIALECTS, type Dialect, type DialectName } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { hasLiterals } from '../grammar/literals';
import { lowerQuietly } from '../grammar/load';
import { type GrammarParts, gathering, inputOf, namedDialect, type ReadOptions, readParts } from '../grammar/read';
import { Analysis } from '../lr/analysis';
import type { Source } from '../source';
import { sourceOf } from '../syntax/files';
import { declaredDialect } from '../syntax/grammar-file';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Margin, Mark } from '../syntax/margin';
import { emptyTree, type GrammarTree } from '../syntax/tree';
import { indexGrammar } from './index-grammar';
import { indexLexer } from './index-lexer';
import { holds, NameIndex } from './names';

/** The files that one build starts from, by name. At least one of them is given. */
export interface Project {
  grammar?: string;
  /** A lexer kept apart from the grammar. */
  lexer?: string;
  /** Beats the grammar's `%dialect`. */
  dialect?: DialectName;
  /** For a grammar that has no `%dialect`. */
  defaultDialect?: DialectName;
}

/** Gives the text of a file, or throws. */
export type ReadFile = (name: string) => string;

/** A place in a file's text, counted as if its lines ended in line feeds. */
export interface Point {
  file: string;
  offset: number;
}

/** The arguments with which a build reads the project. A lexer without a grammar gets an empty one. */
export function buildInput(project: Project, readFile: ReadFile): { text: string; options: ReadOptions } {
  const { grammar: filename, lexer: lexerFilename } = project;
  const text = filename === undefined ? '' : readFile(filename);
  const dialect = project.dialect ?? (declaredDialect({ name: '', text }) ? undefined : project.defaultDialect);
  const lexer = lexerFilename === undefined ? undefined : readFile(lexerFilename);
  return { text, options: { filename, lexer, lexerFilename, dialect, readFile } };
}

/** The result, unless the grammar is beyond a limit or beyond reading at all. */
function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export class Survey {
  readonly dialect: Dialect;
  readonly tree: GrammarTree;
  /** Absent for a lexer in JSON, whose parts have no exact places. */
  readonly lexer?: LexerSpec;
  readonly margin: Required<Margin> = { unread: [], damaged: [], marks: [] };
  readonly names = new NameIndex();
  /** How many errors the readers met. */
  readonly errorCount: number;
  private readonly parts?: GrammarParts;
  private readonly sources = new Map<string, Source>();
  private lowered?: { grammar?: Grammar; analysis?: Analysis };

  constructor(
    readonly project: Project,
    readonly readFile: ReadFile,
  ) {
    const { text, options } = buildInput(project, readFile);
    const problems: Problem[] = [];
    this.parts = unlessRefused(() => {
      const input = inputOf(text, options);
      if (input.json) return undefined;
      return readParts(
        input,
        namedDialect(input, options) ?? DIALECTS.jison,
        options,
        this.margin,
        gathering(problems),
      );
    });
    this.errorCount = problems.filter(({ severity }) => severity === 'error').length;
    this.dialect = this.parts?.dialect ?? DIALECTS.jison;
    this.tree = this.parts?.tree ?? emptyTree({ source: { name: '', text: '' }, start: 0, end: 0 });
    this.lexer = this.tree.lexer?.input === this.tree.lexer?.span ? this.parts?.lexer : undefined;
    indexGrammar(this);
    indexLexer(this);
  }

  get isTypeScript(): boolean {
    return Boolean(this.parts?.options.typescript) || this.parts?.options.moduleType === 'ts';
  }

  get hasLiterals(): boolean {
    return this.parts !== undefined && hasLiterals(this.parts.options, this.dialect);
  }

  /** The grammar in plain BNF, and its FIRST sets, if the rules are sound enough to have them. */
  get bnf(): { grammar?: Grammar; analysis?: Analysis } {
    if (!this.lowered) {
      const grammar = this.parts && lowerQuietly(this.parts)?.grammar;
      this.lowered = { grammar, analysis: grammar && unlessRefused(() => new Analysis(grammar)) };
    }
    return this.lowered;
  }

  /** A file as the readers see it. */
  source(file: string): Source {
    const source = this.sources.get(file) ?? sourceOf(file, this.readFile(file));
    this.sources.set(file, source);
    return source;
  }

  isInLexer(point: Point): boolean {
    return this.lexer !== undefined && holds(this.lexer.span, point);
  }

  /** In the order of the text, each once. */
  marksIn(file: string, ...kinds: Mark['kind'][]): Mark[] {
    const marks = this.margin.marks.filter(({ kind, span }) => kinds.includes(kind) && span.source.name === file);
    return marks
      .sort((a, b) => a.span.start - b.span.start)
      .filter(({ span }, index) => span.start !== marks[index - 1]?.span.start);
  }
}
