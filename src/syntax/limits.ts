/** What a grammar may not exceed. The largest grammars in use stay below a twentieth of each. */
export const LIMITS = {
  /** UTF-16 units in a grammar with all that it includes, or in a lexer file. */
  textLength: 16_000_000,
  /** Groups, repetitions and template arguments inside one another. */
  nesting: 200,
  /** Symbols before a mid-rule action. */
  midRulePosition: 500,
  includeDepth: 32,
  includedFiles: 10_000,
  /** Templates that use templates with new arguments. */
  templateDepth: 200,
  /** Rules that templates and the EBNF in them expand to. */
  templateRules: 20_000,
  /** Alternatives and symbols in all those rules. */
  templateSize: 200_000,
  /** What inlining may turn one alternative into. */
  inlinedAlternatives: 5_000,
  /** Alternatives and symbols in all that inlining makes. */
  inlinedSize: 500_000,
  /** The highest id that `%import symbols` may give. */
  importedId: 30_000,
  /** Problems of one kind, after which the reader gives up on errors and stops repeating a warning. */
  repeatedProblems: 25,
};
