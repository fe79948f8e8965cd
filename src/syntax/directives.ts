import type { GrammarFileSwitches } from '../dialect';

type Owner = GrammarFileSwitches['directives'];

const words = (text: string): string[] => text.split(' ');

/** jison reads these itself. It drops any other directive with the rest of its line. */
export const JISON_DIRECTIVES = new Set(words('start left right nonassoc prec ebnf lex options parse-param'));

const EVERYWHERE = [
  ...JISON_DIRECTIVES,
  ...words('dialect token type empty epsilon include expect expect-rr contextual'),
];

/** These are known only among a lexer's definitions. */
export const OF_LEXER = new Set(words('indent brackets s x'));

/** Bison's directives for the code, files and symbols of a parser in C. None changes what a grammar means. */
export const WITHOUT_EFFECT = new Set(
  words(
    'defines error-verbose file-prefix fixed-output-files header locations name-prefix no-lines output pure-parser ' +
      'require token-table verbose yacc',
  ),
);

/** Bison's directives that mean something only in its own languages and parsers. */
export const FOREIGN = new Set(
  words('destructor glr-parser initial-action language nondeterministic-parser printer skeleton union'),
);

const KNOWN: Record<Owner, Set<string>> = {
  jison: new Set(EVERYWHERE),
  gho: new Set([...EVERYWHERE, ...words('code debug import option parse-params parser-type')]),
  bison: new Set([
    ...EVERYWHERE,
    ...WITHOUT_EFFECT,
    ...FOREIGN,
    ...words(
      'binary code debug default-prec define dprec inline insert lex-param merge missing no-default-prec nterm param parser-type precedence term',
    ),
  ]),
};

export function knownDirectives(owner: Owner): Set<string> {
  return KNOWN[owner];
}

/** The dialects that have the directive. */
export function ownersOf(directive: string): Owner[] {
  return (Object.keys(KNOWN) as Owner[]).filter((owner) => KNOWN[owner].has(directive));
}

/** How to choose the dialect called `name`. */
export function dialectAdvice(name: string): string {
  return `For the ${name} dialect, pass --dialect ${name} or put "%dialect ${name}" at the top of the grammar.`;
}

/** For a name before a parenthesis, which is a call only in the bison dialect and without a space. */
export function templateAdvice(name: string, hasTemplates: boolean): string {
  return hasTemplates
    ? `If ${name} is a template, write "${name}(" without a space.`
    : `If ${name} is a template, it needs the bison dialect. ${dialectAdvice('bison')}`;
}

/** The name that ends just before `offset`, or before blanks there if `isApart`. */
export function nameBefore(text: string, offset: number, isApart: boolean): string | undefined {
  const [, name, blanks] = /([A-Za-z_]\w*)(\s*)$/.exec(text.slice(Math.max(offset - 80, 0), offset)) ?? [];
  return Boolean(blanks) === isApart ? name : undefined;
}
