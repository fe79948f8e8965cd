import type { Report } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { Span } from '../source';
import { bindingsOf, isVariableAt } from '../syntax/bindings';
import type { Code } from '../syntax/code';
import { dialectAdvice } from '../syntax/directives';
import { spanInCode } from '../syntax/javascript';
import { FLEX_WORDS } from '../syntax/lex/flex-names';
import { blocksOf, type GrammarInput, reportEach } from './grammar-input';

const RESERVED_NAME = /^(?:yy|YY)./;
const IN_EVERY_ACTION = ['yytext', 'yyleng', 'yylineno', 'yyerror'];
const IN_LEXER = [...IN_EVERY_ACTION, 'yy_', 'yylloc', 'yyrulenumber', 'YY_START', 'YYSTATE'];
const IN_PARSER = [
  ...IN_EVERY_ACTION,
  ...['yystate', 'yyerrok', 'yyclearin', 'yynerrs', 'YYACCEPT', 'YYABORT', 'YYERROR', 'YYRECOVERING'],
];
const IN_INSERT = ['yytext', 'yyskipped'];
const IN_MISSING = ['yytext'];

/** What takes the place of the names that are most often missed. */
const ADVICE = new Map([
  ['yyin', 'The input is the argument of parse.'],
  ['yyrestart', 'Each call of parse starts afresh. In an action, this.setInput(text) starts on another text.'],
  ['yy_scan_string', 'In an action, this.setInput(text) starts on another text.'],
  ['yylval', "A token's value is $1, $2 and so on."],
  ['yylloc', "A symbol's location is @1, @2 and so on."],
  ['yyextra', 'Keep shared state in yy, or declare a parameter with %param.'],
  ['yyscanner', 'In a lexer action, the lexer is `this`.'],
]);

function adviceOn(name: string, known: string[]): string | undefined {
  if (known === IN_INSERT) return 'The code of %insert sees yytext, yyskipped and yy.';
  if (known === IN_MISSING) return 'The code of %missing sees yytext and yy.';
  return ADVICE.get(name);
}

interface Use {
  name: string;
  span: Span;
  known: string[];
}

/** The uses of names that `isSuspect` picks out and that are not `known`. */
function unknownUses(codes: Code[], known: string[], isSuspect: (name: string) => boolean): Use[] {
  return codes.flatMap((code) =>
    code.tokens.flatMap(({ text: name, start, namesSymbol }, index, tokens) => {
      if (!isSuspect(name) || namesSymbol || known.includes(name) || !isVariableAt(tokens, index)) return [];
      if (tokens[index - 1]?.text === 'typeof') return [];
      return { name, known, span: spanInCode(code, start, start + name.length) };
    }),
  );
}

/** Warns of names from flex and Bison that an action uses and nothing declares, since they throw when they run. */
export function checkUnknownYyNames(input: GrammarInput, report: Report): void {
  const { grammar, lexer, dialect } = input;
  if (grammar.options.foreignCode) return;
  const lexerActions = [...new Set(lexer?.rules.map(({ action }) => action))];
  const parserActions = [...new Set(grammar.productions.flatMap(({ action }) => action?.code ?? []))];
  const insertions = grammar.insertions.map(({ code }) => code);
  const missingValues = grammar.symbols.flatMap(({ missingValue }) => missingValue ?? []);
  const isReserved = (name: string) => RESERVED_NAME.test(name);
  const parameters = grammar.parameters.map(({ name }) => name);
  const isForActions = (name: string) => isReserved(name) || parameters.includes(name);
  // jison's parsers have many more such names than they document, so there only flex's own are surely missing.
  const uses = dialect.flexNames
    ? [
        ...unknownUses(lexerActions, [...IN_LEXER, ...FLEX_WORDS, 'yyskipped', ...parameters], isReserved),
        ...unknownUses(parserActions, [...IN_PARSER, ...parameters], isReserved),
        ...unknownUses(insertions, IN_INSERT, isForActions),
        ...unknownUses(missingValues, IN_MISSING, isForActions),
      ]
    : unknownUses(lexerActions, ['input', 'yylval', ...parameters], (name) => FLEX_WORDS.has(name));
  if (uses.length === 0) return;

  const codes = [...blocksOf(input), ...lexerActions, ...parserActions, ...insertions, ...missingValues];
  const declared = new Set(codes.flatMap((code) => [...bindingsOf(code).all]));
  const firstUses = uses.filter(({ name }) => !declared.has(name) && declared.add(name));
  reportEach(
    firstUses,
    ({ name, span, known }) => {
      const advice = dialect.flexNames ? adviceOn(name, known) : `It is one of flex's names. ${dialectAdvice('bison')}`;
      const nearest = advice ? undefined : nearestName(name, known);
      return {
        code: 'unknown-name',
        severity: 'warning',
        span,
        message: `${name} is not declared, so this action will throw${nearest ? `; did you mean ${nearest}?` : ''}`,
        notes: advice ? [advice] : [],
      };
    },
    report,
  );
}
