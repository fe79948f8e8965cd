// Finds the grammar that a file belongs to. Neither a lexer file nor an included file names its grammar.
import { dirname, isAbsolute, normalize, parse, resolve } from 'node:path';
import { type Project, type ReadFile, Survey } from '../analysis/survey';
import {
  GRAMMAR_FILE,
  grammarFilesUnder,
  LEXER_FILE,
  listFolder,
  type OpenTexts,
  readerOf,
  textOrNothing,
} from './files';
import type { Settings } from './settings';

const INCLUDE = /%include[ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|(\S+))/g;

interface Cached {
  survey: Survey;
  /** Each file that was asked for, with its text if it had one. */
  texts: Map<string, string | undefined>;
}

/** The file that a project starts from, which also tells projects apart. */
export const mainFileOf = ({ grammar, lexer }: Project): string => grammar ?? lexer ?? '';

export class Workspace {
  readonly open: OpenTexts = new Map();
  readonly readFile: ReadFile = readerOf(this.open);
  private readonly projects = new Map<string, Project>();
  private readonly surveys = new Map<string, Cached>();
  private searched?: string[];

  constructor(
    private readonly roots: string[],
    readonly settings: Settings,
  ) {}

  /** Sets an open document's text, or closes it, and tells whether the file now reads otherwise. */
  setText(file: string, text: string | undefined): boolean {
    const before = textOrNothing(this.readFile, file);
    if (text === undefined) this.open.delete(file);
    else this.open.set(file, text);
    return before !== textOrNothing(this.readFile, file);
  }

  /** For when a file has come, gone or been saved, which may change what belongs together. */
  forgetProjects(): void {
    this.projects.clear();
    this.searched = undefined;
  }

  /** The projects of the open documents, by main file. */
  openProjects(): Map<string, Project> {
    const projects = [...this.open.keys()].map((file) => this.projectOf(file));
    const byMainFile = new Map(projects.map((project) => [mainFileOf(project), project]));
    for (const main of this.surveys.keys()) if (!byMainFile.has(main)) this.surveys.delete(main);
    return byMainFile;
  }

  projectOf(file: string): Project {
    const project = this.projects.get(file) ?? this.findProject(file);
    this.projects.set(file, project);
    return project;
  }

  /** The survey of the project's present text. It is made again only if a file differs, open or not. */
  surveyOf(project: Project): Survey {
    const cached = this.surveys.get(mainFileOf(project));
    const isSame = cached && JSON.stringify(cached.survey.project) === JSON.stringify(project);
    if (isSame && [...cached.texts].every(([name, text]) => textOrNothing(this.readFile, name) === text))
      return cached.survey;
    const texts: Cached['texts'] = new Map();
    const survey = new Survey(project, (name) => {
      if (!texts.has(name)) texts.set(name, textOrNothing(this.readFile, name));
      return texts.get(name) ?? this.readFile(name);
    });
    this.surveys.set(mainFileOf(project), { survey, texts });
    return survey;
  }

  /** Works out ahead of time what a question about the file will need. */
  prepare(file: string): void {
    try {
      this.surveyOf(this.projectOf(file)).bnf;
    } catch {
      // The question itself will meet the same failure, and report it.
    }
  }

  /** What the project calls a file, if it reads it. An `%include` may have spelt the path with `..`. */
  nameIn(project: Project, file: string): string | undefined {
    if (file === project.grammar || file === project.lexer) return file;
    const included = this.surveyOf(project).margin.marks.filter(({ kind }) => kind === 'include');
    return included.find(({ name = '' }) => normalize(name) === file)?.name;
  }

  private findProject(file: string): Project {
    const own = this.projectFrom(file);
    if (!isAbsolute(file) || this.configured(file)) return own;
    const chain = [file];
    for (let above = this.includerOf(file, chain); above; above = this.includerOf(above, chain)) chain.push(above);
    // The search goes by the text alone, and may have found an `%include` in a comment.
    const projects = chain.slice(1).map((includer) => this.projectFrom(includer));
    return projects.findLast((project) => this.nameIn(project, file)) ?? own;
  }

  private configured(file: string): Project | undefined {
    const exists = (name?: string) => name === undefined || textOrNothing(this.readFile, name) !== undefined;
    return this.settings.grammars.find(
      ({ grammar, lexer }) => (grammar === file || lexer === file) && exists(grammar) && exists(lexer),
    );
  }

  /** The project of a grammar or lexer file that nothing includes. */
  private projectFrom(file: string): Project {
    const defaultDialect = this.settings.dialect;
    const isLexer = LEXER_FILE.test(file);
    const configured = this.configured(file);
    if (configured?.lexer) return { ...configured, defaultDialect };
    const partner = isAbsolute(file) ? this.partnerOf(file) : undefined;
    const [grammar, lexer] = isLexer ? [partner, file] : [file, partner];
    const settings = grammar === undefined ? undefined : this.configured(grammar);
    if (isLexer && settings?.lexer) return { lexer, defaultDialect };
    return { grammar, lexer, dialect: settings?.dialect, defaultDialect };
  }

  /** A grammar without `%lex` goes with the lexer file of its name, or with the only one if it is alone in its folder. */
  private partnerOf(file: string): string | undefined {
    const siblings = this.filesIn(dirname(file));
    const lexers = siblings.filter((each) => LEXER_FILE.test(each) && textOrNothing(this.readFile, each) !== undefined);
    if (lexers.length === 0) return undefined;
    const grammars = siblings.filter((each) => {
      const text = GRAMMAR_FILE.test(each) ? textOrNothing(this.readFile, each) : undefined;
      return text?.includes('%%') && !/^[ \t]*%lex\s/m.test(text);
    });
    const [own, others] = LEXER_FILE.test(file) ? [lexers, grammars] : [grammars, lexers];
    if (!own.includes(file)) return undefined;
    const namesake = others.find((each) => parse(each).name === parse(file).name);
    return namesake ?? (own.length === 1 && others.length === 1 ? others[0] : undefined);
  }

  private filesIn(folder: string): string[] {
    return [
      ...new Set([...listFolder(folder).files, ...[...this.open.keys()].filter((file) => dirname(file) === folder)]),
    ];
  }

  private includerOf(file: string, excluded: string[]): string | undefined {
    this.searched ??= grammarFilesUnder(this.roots);
    const near = [...this.filesIn(dirname(file)), ...this.filesIn(dirname(dirname(file)))];
    return [...new Set([...this.open.keys(), ...near, ...this.searched])].find((candidate) => {
      const text = excluded.includes(candidate) ? '' : (textOrNothing(this.readFile, candidate) ?? '');
      return [...text.matchAll(INCLUDE)].some(
        (match) => resolve(dirname(candidate), match[1] ?? match[2] ?? match[3]) === file,
      );
    });
  }
}
