// The one place that calls the regex parser, so that all stages accept the same syntax and the same depth.
import { type AST, RegExpParser } from '@eslint-community/regexpp';

/** The parser and every walk over a pattern recurse into groups, so deeper nesting could overflow the stack. */
const MAX_NESTING = 250;

// The newest syntax that every supported engine can also run as a regex.
const parser = new RegExpParser({ ecmaVersion: 2024 });

function nestsTooDeeply(source: string): boolean {
  if (source.length <= MAX_NESTING) return false;
  let depth = 0;
  for (const char of source.replace(/\\./gs, '').replace(/\[[^\]]*\]?|[^()[]+/g, '')) {
    depth += char === '(' ? 1 : -1;
    if (depth > MAX_NESTING) return true;
  }
  return false;
}

/** Reads a regex, with the syntax of Annex B unless the flags have `u` or `v`. Throws a `SyntaxError` if it is none. */
export function parseRegex(source: string, flags: string): AST.Pattern {
  if (nestsTooDeeply(source)) throw new SyntaxError(`its groups nest more than ${MAX_NESTING} deep`);
  const options = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  return parser.parsePattern(source, 0, source.length, options);
}
