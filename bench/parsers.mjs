// What a file in `languages/` uses to list its parsers. Paths are relative to that folder.
//
// Each function returns a description, and loads nothing. These fields may be added to any of them:
//
//   use(module)      the function to time, which takes a text; by default `module.parse`
//   summary(result)  what must be equal among the parsers; by default the language's `summary`, or else the result

/** A parser that a generator makes from a grammar. `flags` go on its command line, and `edit` changes the grammar. */
export const generated = (tool, grammar, more) => ({ name: tool, tool, grammar, ...more });

/** A module of the benchmark's own. */
export const written = (name, file, more) => ({ name, file, ...more });

/** An installed package. Its size is that of the export which `imports` names. */
export const published = (name, specifier, more) => ({ name, specifier, imports: 'parse', ...more });

/** zubr and the other generators, for a language whose folder has a grammar for each. */
export const allGenerators = (folder) => [
  ...['zubr', 'jison', 'jison-gho'].map((tool) => generated(tool, `${folder}/grammar.jison`)),
  written('Chevrotain', `${folder}/chevrotain.mjs`),
  generated('Peggy', `${folder}/grammar.peggy`),
];

/** zubr's `parseTree` and a Lezer parser. Their trees differ, so each only has to cover the text without an error. */
export const treeParsers = (grammar, lezerPackage) => [
  generated('zubr', grammar, {
    flags: ['--tree'],
    use: ({ parseTree }) => parseTree,
    summary: ({ errors, to }) => errors[0]?.message ?? to,
  }),
  published('Lezer', lezerPackage, {
    imports: 'parser',
    use({ parser }) {
      const strict = parser.configure({ strict: true });
      return (text) => strict.parse(text);
    },
    summary: ({ length }) => length,
  }),
];
