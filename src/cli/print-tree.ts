import type { YYNode } from '../runtime/services/api';

/** Indenting further would make the output of a long left-recursive list quadratic. */
const MAX_INDENTED_DEPTH = 40;

/** JSON leaves these controls and changes of text direction as they are, and a terminal would act on them. */
function quoted(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escaped);
}

/** A line for each node but white space. */
export function treeLines(root: YYNode<string>): string[] {
  const lines: string[] = [];
  root.walk(({ type, from, to, text, depth, isRule, missing }) => {
    if (type === '$space') return;
    const indentation =
      '  '.repeat(Math.min(depth, MAX_INDENTED_DEPTH)) + (depth > MAX_INDENTED_DEPTH ? `(${depth}) ` : '');
    const name = /^[\p{L}\d_$-]+$/u.test(type) && type !== '-' ? type : quoted(type);
    const content = missing ? ' (missing)' : isRule || text === type ? '' : ` ${quoted(text)}`;
    lines.push(`${indentation}${name} ${from}..${to}${content}\n`);
  });
  return lines;
}
