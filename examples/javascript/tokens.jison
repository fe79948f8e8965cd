/* The lexical grammar. Each quoted token of the rules has its lexer rule from `%options literals`. */

%lex
LINE_REST      [^\n\r\u2028\u2029]*
HEX            [0-9a-fA-F]
UNICODE        u({HEX}{4}|"{"0*({HEX}{1,5}|10{HEX}{4})"}")
NAME_START     [\p{ID_Start}$_]
NAME_PART      [\p{ID_Continue}$\u200c\u200d]
ESCAPED_NAME   ({NAME_START}|\\{UNICODE})({NAME_PART}|\\{UNICODE})*

DIGITS         [0-9](_?[0-9])*
INTEGER        0|[1-9](_?[0-9])*
RADIX_INTEGER  0[xX]{HEX}(_?{HEX})*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*
DECIMAL        (({INTEGER}|0[0-9]*[89][0-9]*)(\.{DIGITS}?)?|\.{DIGITS})([eE][+-]?{DIGITS})?
BIGINT         ({INTEGER}|{RADIX_INTEGER})n
NUMERIC        {DECIMAL}|{RADIX_INTEGER}|0[0-7]+|{BIGINT}

ESCAPE         \\([^xu]|\r\n|x{HEX}{2}|{UNICODE})
REGEX_ESCAPE   \\[^\n\r\u2028\u2029]
REGEX_CLASS    \[([^\]\\\n\r\u2028\u2029]|{REGEX_ESCAPE})*\]
REGEX_FIRST    [^*/\[\\\n\r\u2028\u2029]|{REGEX_ESCAPE}|{REGEX_CLASS}
TEMPLATE_TEXT  ([^`\\$]|\$*\\(.|\n)|\$+[^`\\${])*\$*
%%
\s+                                /* skip */
"//"{LINE_REST}                    /* skip */
"/*"([^*]|\*+[^*/])*\*+"/"         /* skip */
"#!"{LINE_REST}                    return 'HASHBANG';

{NAME_START}{NAME_PART}*           return 'NAME';
{ESCAPED_NAME}                     return 'ESCAPED_NAME';
"#"{ESCAPED_NAME}                  return 'PRIVATE_NAME';

0[0-7]+                            return 'LEGACY_OCTAL';
{DECIMAL}|{RADIX_INTEGER}          return 'NUMBER';
{BIGINT}                           return 'BIGINT';
{NUMERIC}({NAME_START}|[0-9])      { yyerror('a number cannot run into a name or a digit'); return 'error'; }

\"([^"\\\n\r]|{ESCAPE})*\"         return 'STRING';
'([^'\\\n\r]|{ESCAPE})*'           return 'STRING';
"/"{REGEX_FIRST}({REGEX_FIRST}|\*)*"/"{NAME_PART}*  return 'REGEX';

"`"{TEMPLATE_TEXT}"`"              return 'TEMPLATE';
"`"{TEMPLATE_TEXT}"${"             return 'TEMPLATE_HEAD';
"}"{TEMPLATE_TEXT}"${"             return 'TEMPLATE_MIDDLE';
"}"{TEMPLATE_TEXT}"`"              return 'TEMPLATE_TAIL';

"?"/\.[0-9]                        return '?';
"++"|"--"                          return hasLineBreak(yyskipped) ? 'LEADING_UPDATE' : 'UPDATE';
"=>"                               { if (hasLineBreak(yyskipped)) yyerror('"=>" cannot start a line'); return 'ARROW'; }

/* The comments that scripts took over from HTML. */
"<!--"{LINE_REST}                  /* skip */
"-->"{LINE_REST}                   {
                                     const startsLine = hasLineBreak(yyskipped) || yyskipped.length === yylloc.range[0];
                                     if (!startsLine) { this.less(2); return 'UPDATE'; }
                                   }
/lex

%token NAME "a name" ESCAPED_NAME "a name with escapes" PRIVATE_NAME "a private name" HASHBANG "#!"
%token NUMBER "a number" LEGACY_OCTAL "an octal number" BIGINT "a BigInt" STRING "a string" REGEX "a regex"
%token TEMPLATE "a template" TEMPLATE_HEAD "the start of a template"
%token TEMPLATE_MIDDLE "more of the template" TEMPLATE_TAIL "the end of the template"
%token <ES.UpdateOperator> UPDATE "an update operator" LEADING_UPDATE "an update operator on a new line"
%token ARROW "=>"

/* Anywhere else, these are a division, a closing brace and names. */
%contextual REGEX TEMPLATE_MIDDLE TEMPLATE_TAIL
%contextual 'yield' 'await' 'as' 'from' 'target' 'meta'

/* Automatic semicolon insertion, and the specification's [no LineTerminator here]. */
%token AUTOMATIC_SEMICOLON "a line break" SAME_LINE "more on this line"
%insert AUTOMATIC_SEMICOLON { return yytext === '' || yytext === '}' || hasLineBreak(yyskipped); }
%insert SAME_LINE { return !hasLineBreak(yyskipped); }

%{
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const ESCAPE = /\\(?:x(..)|u\{(.*?)\}|u(....)|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[\n\r\u2028\u2029])|(.))/g;
const TEMPLATE_ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|0(?!\d)|[^xu\d])/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function hasLineBreak(space: string): boolean {
  return space !== '' && space !== ' ' && LINE_BREAK.test(space);
}

/** The value of a name or of a string's content, whose escapes are known to be well formed. */
function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, byte, point, unit, octal, lineBreak, other) => {
    if (other) return CONTROLS[other] ?? other;
    return lineBreak ? '' : String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt(byte ?? point ?? unit, 16));
  });
}

function numberOf(raw: string): number {
  return Number(raw.includes('_') ? raw.replace(/_/g, '') : raw);
}

function bigintLiteral(raw: string, start: number): ES.Literal {
  const value = BigInt(raw.slice(0, -1).replace(/_/g, ''));
  return { type: 'Literal', start, end: start + raw.length, value, raw, bigint: String(value) };
}

/** As in acorn's tree, the value is null if the engine does not take the pattern. */
function regexLiteral(raw: string, start: number): ES.Literal {
  const slash = raw.lastIndexOf('/');
  const regex = { pattern: raw.slice(1, slash), flags: raw.slice(slash + 1) };
  let value: RegExp | null;
  try {
    value = new RegExp(regex.pattern, regex.flags);
  } catch {
    value = null;
  }
  return { type: 'Literal', start, end: start + raw.length, value, raw, regex };
}

/** The text between a template token's delimiters. It has no cooked value if an escape is malformed. */
function templateElement(token: string, at: number, tail: boolean): ES.TemplateElement {
  const text = token.slice(1, tail ? -1 : -2);
  const raw = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  const isMalformed = raw.includes('\\') && raw.replace(TEMPLATE_ESCAPE, '').includes('\\');
  const value = { raw, cooked: isMalformed ? null : unescaped(raw) };
  return { type: 'TemplateElement', start: at + 1, end: at + 1 + text.length, value, tail };
}
%}
