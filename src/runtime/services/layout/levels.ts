import { INDENT_WIDTH } from '../data';

/** The indentation of each open level, outermost first. Each is a prefix of the next, so no tab width is assumed. */
export type Levels = string[];

export function isDeeper(indentation: string, than: string): boolean {
  return indentation.length > than.length && indentation.startsWith(than);
}

/** What is wrong with a line's indentation, if anything. */
export function indentationProblem(levels: Levels, indentation: string): string | undefined {
  const current = levels[levels.length - 1];
  if (levels.lastIndexOf(indentation) >= 0) return undefined;
  if (indentation.startsWith(current)) {
    const fits = !INDENT_WIDTH || indentation === current + ' '.repeat(INDENT_WIDTH);
    return fits ? undefined : `a level of indentation must be ${INDENT_WIDTH} space${INDENT_WIDTH > 1 ? 's' : ''}`;
  }
  if (!current.startsWith(indentation)) return 'tabs and spaces are mixed so that the indentation is ambiguous';
  return 'the indentation matches no open level';
}

/** The index of a line's level, which is one past the last for a new one. A faulty line gets the nearest. */
export function levelOf(levels: Levels, indentation: string): number {
  const known = levels.lastIndexOf(indentation);
  if (known >= 0) return known;
  let level = levels.length - 1;
  if (indentation.startsWith(levels[level])) return level + 1;
  const widthOf = (blanks: string) => blanks.replace(/\t/g, '    ').length;
  const width = widthOf(indentation);
  const distanceTo = (index: number) => Math.abs(widthOf(levels[index]) - width);
  while (level > 0 && distanceTo(level - 1) < distanceTo(level)) level--;
  return level;
}
