import { DIALECTS, type DialectName, type ParserType } from '../dialect';

export interface WorkFile {
  name: string;
  text: string;
}

/** All that the playground shows of one grammar. Examples, the served grammar, links and drafts have this form. */
export interface Work {
  /** The grammar, and then its lexer and the files that they include. */
  files: WorkFile[];
  /** The name of the file that is a separate lexer. */
  lexer?: string;
  input: string;
  /** Where these are absent, the grammar decides. */
  dialect?: DialectName;
  type?: ParserType;
  /** The start symbol that the input is parsed from. */
  start?: string;
}

export function textOfFile({ files }: Work, path: string): string {
  const file = files.find(({ name }) => name === path);
  if (!file) throw new Error('The playground has only the files that the grammar included when it was opened.');
  return file.text;
}

/** The content of `grammar.json`, which is `null` on a static host. */
export interface Served {
  /** Tells apart the drafts of grammars that have the same name. */
  id: string;
  work: Work;
}

const PARSER_TYPES: unknown[] = ['lr0', 'slr', 'lalr', 'ielr', 'lr'] satisfies ParserType[];

/** Whether a value from a link or from storage is safe to use as work. */
export function isWork(value: unknown): value is Work {
  const { files, lexer, input, dialect, type, start } = Object(value);
  return (
    Array.isArray(files) &&
    files.length > 0 &&
    files.every((file) => typeof file?.name === 'string' && typeof file.text === 'string') &&
    (lexer === undefined || files.some(({ name }) => name === lexer)) &&
    typeof input === 'string' &&
    (start === undefined || typeof start === 'string') &&
    (dialect === undefined || Object.keys(DIALECTS).includes(dialect)) &&
    (type === undefined || PARSER_TYPES.includes(type))
  );
}
