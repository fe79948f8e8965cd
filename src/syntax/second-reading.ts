// Grammars that jison builds must build here, also where their text is only right by accident.
import { type Problem, Refusal, type Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Source } from '../source';
import { IncludedFiles } from './files';
import { readGrammarFile } from './grammar-file';
import { LenientScanner } from './lenient-scanner';
import type { Margin } from './margin';
import type { GrammarTree } from './tree';

/** A grammar that has one of these was written for zubr, and jison's reading would drop them. */
const OWN_DIRECTIVE = /^[ \t]*%(?:dialect|include|contextual)\b/m;

/** An error, or a quote that closes on no line, or only on a later one. */
function isMisreading({ severity, code, span }: Problem): boolean {
  return severity === 'error' || (code === 'stray-character' && /["']/.test(span.source.text[span.start]));
}

/** jison reads no action that has a symbol after it. Where one shows, the reading has gone astray. */
function hasMidRuleAction({ rules }: GrammarTree): boolean {
  return rules.some((rule) => rule.alternatives.some(({ terms }) => terms.some(({ kind }) => kind === 'action')));
}

/** A reading that takes the place of the first. */
export interface SecondReading {
  tree: GrammarTree;
  margin: Margin;
  problems: Problem[];
}

/** The grammar as jison reads it, if the first reading met a problem that jison does not. That becomes a warning. */
export function readAsJison(
  source: Source,
  dialect: Dialect,
  firstProblems: Problem[],
  { marks }: Margin,
): SecondReading | undefined {
  const cause = firstProblems.find(isMisreading);
  if (!cause || cause.code === 'limit-exceeded' || dialect.strayCharacters !== 'skip') return undefined;
  if (OWN_DIRECTIVE.test(source.text)) return undefined;
  const margin: Margin = { unread: [], damaged: [], marks: marks && [] };
  const giveUpAtError: Report = ({ severity, code, span, message }) => {
    if (severity === 'error') throw new Refusal(code, span, message);
  };
  let tree: GrammarTree;
  try {
    tree = readGrammarFile(source, dialect, new IncludedFiles(undefined), giveUpAtError, margin, LenientScanner);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  if (tree.rules.length === 0 || hasMidRuleAction(tree)) return undefined;
  const warning: Problem = {
    code: 'lenient-reading',
    severity: 'warning',
    span: cause.span,
    message: cause.severity === 'error' ? cause.message : 'this quote is not closed on its line',
    notes: [
      'The grammar is read as jison reads it, which skips what it does not recognise. That may not be what you mean.',
    ],
  };
  return { tree, margin, problems: [warning] };
}
