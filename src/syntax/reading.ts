import type { Source, Span } from '../source';
import type { Code } from './code';
import type { IncludedFiles } from './files';
import type { GrammarScanner } from './grammar-scanner';
import { codeAt } from './javascript';
import { isMistake } from './recovery';
import type { GrammarTree } from './tree';

/** What the readers of one file's declarations and rules share. */
export interface Reading {
  scanner: GrammarScanner;
  tree: GrammarTree;
  files: IncludedFiles;
  /** Reads an included grammar into the tree, starting in the section that the scanner is in. */
  includeGrammar(source: Source, at: Span): void;
}

const GRAMMAR_FILE = /\.(?:jison|y|yy|zubr)$/i;

export function codeIn(source: Source): Code {
  return codeAt({ source, start: 0, end: source.text.length });
}

/**
 * Runs `read` on a directive that jison drops with its line. Where unknown directives are tolerated, so is a
 * failure, since the grammar builds without the line.
 */
export function tolerantly(scanner: GrammarScanner, read: () => void): void {
  if (scanner.dialect.strayCharacters === 'error') {
    read();
    return;
  }
  const lineEnd = scanner.lineEnd();
  try {
    scanner.withoutRecovery(read);
  } catch (error) {
    if (!isMistake(error)) throw error;
    const notes = [...(error.problem.notes ?? []), 'The directive is ignored with the rest of its line.'];
    scanner.report({ ...error.problem, severity: 'warning', notes });
    scanner.readFrom(lineEnd);
  }
}

/** Takes `%include` and its path. A grammar file goes into the tree, and any other is code, which goes to `use`. */
export function readInclude({ scanner, files, includeGrammar }: Reading, use: (code: Code) => void): void {
  tolerantly(scanner, () => {
    scanner.readWord('the path of a file');
    const source = files.read(scanner.value, scanner.span());
    if (GRAMMAR_FILE.test(source.name)) includeGrammar(source, scanner.span());
    else use(codeIn(source));
    scanner.advance();
  });
}
