// The words of the grammar notation, each with the sentence that an editor shows for it.
import type { DialectName } from '../dialect';

const table = (entries: Record<string, string>): Map<string, string> => new Map(Object.entries(entries));

/** Directives that only repeat another, or that serve parsers in C, are left out. */
export const DIRECTIVES = table({
  '%code': 'Code that runs once, when the module loads. A qualifier such as imports says where it goes.',
  '%contextual': 'These tokens match only where the parser can take them.',
  '%debug': 'The parser traces its steps.',
  '%define': 'Sets one of the variables of Bison, such as lr.type.',
  '%dialect': 'Chooses the dialect: jison, gho or bison.',
  '%ebnf': 'Turns on groups, and the operators *, + and ?.',
  '%empty': 'Marks an alternative that has no symbols.',
  '%expect': 'Silences exactly this many shift/reduce conflicts.',
  '%expect-rr': 'Silences exactly this many reduce/reduce conflicts.',
  '%import': 'Takes the ids of the symbols from a file.',
  '%include': 'Includes code or grammar text from a file.',
  '%inline': 'The rule that follows is expanded wherever it is used.',
  '%insert': 'Where the next token does not fit and this one does, the code decides whether to insert it.',
  '%left': 'One level of precedence, for operators that group to the left. Later lines bind tighter.',
  '%lex': 'Starts the lexer, which ends at /lex.',
  '%missing': 'The code returns the value of this token where recover has inserted it.',
  '%nonassoc': 'One level of precedence, for operators that cannot be chained. Later lines bind tighter.',
  '%options': 'Sets options.',
  '%lex-param': 'A parameter that lexer actions see by name.',
  '%param': 'A further argument of parse, which parser and lexer actions see by name.',
  '%parse-param': 'Further arguments of parse, which actions see by name.',
  '%parser-type': 'Chooses the kind of table: lr0, slr, lalr, ielr or lr.',
  '%prec': 'Gives this alternative the precedence of a token.',
  '%precedence': 'One level of precedence, with no associativity. Later lines bind tighter.',
  '%right': 'One level of precedence, for operators that group to the right. Later lines bind tighter.',
  '%start': 'The rules that a parse can start from. The default is the first rule.',
  '%token': 'Declares tokens, each perhaps with a string for messages.',
  '%type': 'Gives symbols a TypeScript type.',
});

export const LEXER_DIRECTIVES = table({
  '%brackets': 'Pairs of tokens between which indentation does not count.',
  '%code': 'Code that runs once, before the lexer exists.',
  '%include': 'Includes code from a file.',
  '%indent': 'The three tokens for a deeper line, a shallower line and the end of a line.',
  '%options': "Sets the lexer's options.",
  '%s': 'Declares inclusive start conditions, in which the rules without a condition apply too.',
  '%x': 'Declares exclusive start conditions, in which only their own rules apply.',
});

export const RESTRICTIONS = table({
  with: 'with(x, y) is y, in which x is allowed again.',
  without: 'without(x, y) is y, in which x may not occur at any depth.',
  notStartingWith: 'notStartingWith(x, y) is y, which may not start with x.',
});

export const BUILT_IN_TEMPLATES = new Map([
  ...table({
    list: 'list(x) is any number of x, as an array.',
    optional: 'optional(x) is x, or nothing with the value undefined.',
    separated: 'separated(separator, x) is any number of x with separators between them, as an array.',
    separated1: 'separated1(separator, x) is one x or more with separators between them, as an array.',
    trailing: 'trailing(separator, x) is separated(separator, x), and a separator may follow the last x.',
    trailing1: 'trailing1(separator, x) is separated1(separator, x), and a separator may follow the last x.',
  }),
  ...RESTRICTIONS,
]);

export interface OptionWord {
  name: string;
  meaning: string;
  values?: string[];
  /** Where it is absent, every dialect has the option. */
  dialects?: DialectName[];
}

export const PARSER_TYPES = ['lr0', 'slr', 'lalr', 'ielr', 'lr'];

export const OPTIONS: OptionWord[] = [
  { name: 'type', meaning: 'The kind of table.', values: PARSER_TYPES },
  { name: 'moduleType', meaning: 'The kind of module to write.', values: ['commonjs', 'amd', 'js', 'es', 'ts'] },
  { name: 'moduleName', meaning: 'The variable that holds the parser.' },
  { name: 'debug', meaning: 'The parser traces its steps.' },
  { name: 'editor', meaning: 'Adds complete and recover to the parser.' },
  { name: 'tree', meaning: 'Adds parseTree to the parser.' },
  { name: 'typescript', meaning: "The grammar's code is TypeScript." },
  {
    name: 'errors',
    meaning: 'Syntax errors list exactly the tokens that fit.',
    values: ['precise'],
    dialects: ['jison', 'gho'],
  },
  { name: 'locations', meaning: "A rule's location runs from its first token to its last.", values: ['tight'] },
  { name: 'lean', meaning: 'The module has its functions, and no parser object.', dialects: ['bison'] },
  { name: 'literals', meaning: 'Each quoted token of the rules gets a lexer rule.', dialects: ['bison'] },
  { name: 'token-stack', meaning: 'The lexer may return an array of tokens.' },
  {
    name: 'default-action-mode',
    meaning: 'What $$ starts as.',
    values: ['classic', 'ast', 'none', 'skip'],
    dialects: ['gho'],
  },
  { name: 'no-try-catch', meaning: "An action's exception does not go to the error handler.", dialects: ['gho'] },
];

export const LEXER_OPTIONS: OptionWord[] = [
  { name: 'case-insensitive', meaning: 'Letters match in any case.' },
  { name: 'flex', meaning: 'The rule with the longest match wins.', dialects: ['jison', 'gho'] },
  { name: 'ranges', meaning: 'Locations have a range.', dialects: ['jison'] },
  { name: 'backtrack_lexer', meaning: 'Allows this.reject().' },
  { name: 'indent-width', meaning: 'The step of indentation.' },
  { name: 'easy_keyword_rules', meaning: 'A pattern that ends in a letter must end a word.', dialects: ['gho'] },
];
