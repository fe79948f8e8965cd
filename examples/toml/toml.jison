/* TOML 1.1. Rules have the names of those in the specification's ABNF. */
%dialect bison
%options typescript literals

%lex
HEX         [0-9a-fA-F]
DIGITS      [0-9](_?[0-9])*
DECIMAL     [+-]?(0|[1-9](_?[0-9])*)
RADIX       0x{HEX}(_?{HEX})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*
EXPONENT    [eE][+-]?{DIGITS}

DATE        [0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])
MINUTE      ([01][0-9]|2[0-3]):[0-5][0-9]
TIME        {MINUTE}(:([0-5][0-9]|60)(\.[0-9]+)?)?

TEXT        [^\x00-\x08\x0a-\x1f\x7f\ud800-\udfff]
BASIC       [^"\\\x00-\x08\x0a-\x1f\x7f\ud800-\udfff]
LITERAL     [^'\x00-\x08\x0a-\x1f\x7f\ud800-\udfff]
SCALAR      [0-9a-cA-CeEfF]{HEX}{3}|[dD][0-7]{HEX}{2}
ESCAPE      \\(["\\befnrt]|x{HEX}{2}|(u|U0000){SCALAR}|U00(0[1-9a-fA-F]|10){HEX}{4})
COMMENT     "#"{TEXT}*
%%
[ \t]+                                                        /* skip */
({COMMENT}?\r?\n[ \t]*)+                                      return 'NEWLINE';
{COMMENT}                                                     /* skip */
\ufeff                                                        return 'BYTE_ORDER_MARK';

\"({BASIC}|{ESCAPE})*\"                                       return 'BASIC_STRING';
'{LITERAL}*'                                                  return 'LITERAL_STRING';
\"{3}(\"{0,2}({BASIC}|{ESCAPE}|(\\[ \t]*)?\r?\n))*\"{3,5}     return 'MULTILINE_BASIC_STRING';
'{3}('{0,2}({LITERAL}|\r?\n))*'{3,5}                          return 'MULTILINE_LITERAL_STRING';

{DECIMAL}|{RADIX}                                             return 'INTEGER';
{DECIMAL}({EXPONENT}|\.{DIGITS}{EXPONENT}?)|[+-]?(inf|nan)    return 'FLOAT';
{DATE}[Tt ]{TIME}([Zz]|[+-]{MINUTE})                          return 'OFFSET_DATE_TIME';
{DATE}[Tt ]{TIME}                                             return 'LOCAL_DATE_TIME';
{DATE}                                                        return 'LOCAL_DATE';
{TIME}                                                        return 'LOCAL_TIME';

[A-Za-z0-9_-]+                                                return 'UNQUOTED_KEY';
/lex

%token NEWLINE "the end of the line" BYTE_ORDER_MARK "a byte order mark" UNQUOTED_KEY "a key"
%token BASIC_STRING "a string" LITERAL_STRING "a literal string"
%token MULTILINE_BASIC_STRING "a multi-line string" MULTILINE_LITERAL_STRING "a multi-line literal string"
%token INTEGER "an integer" FLOAT "a float" OFFSET_DATE_TIME "a date and time with an offset"
%token LOCAL_DATE_TIME "a date and time" LOCAL_DATE "a date" LOCAL_TIME "a time"

/* `3.14` and `true` are keys before `=` and values after it, and `[[` in a value opens two arrays. */
%contextual INTEGER FLOAT LOCAL_DATE 'true' 'false' '[[' ']]'

%include "values.jison"

%type <{ tables: Tables }> yy
%type <Table> toml inline_table inline_table_keyvals
%type <string[]> key
%type <string> simple_key string
%type <Value> val
%type <Value[]> array array_values
%type <DateTime> date_time

%%

toml
  : { yy.tables = new Tables(); } byte_order_mark? NEWLINE? (expressions NEWLINE?)?  { $$ = yy.tables.root; }
  ;

byte_order_mark
  : BYTE_ORDER_MARK  { if (@1.range[0] > 0) yyerror('a byte order mark must be the very first thing'); }
  ;

expressions
  : expression
  | expressions NEWLINE expression
  ;

expression
  : key '=' val    { if (!yy.tables.assign(yy.tables.current, $key, $val)) yyerror(taken($key), @key); }
  | '[' key ']'    { if (!yy.tables.openTable($key)) yyerror(taken($key), @key); }
  | '[[' key ']]'  { if (!yy.tables.openArrayTable($key)) yyerror(taken($key), @key); }
  ;

key "a key"
  : simple_key          { $$ = [$1]; }
  | key '.' simple_key  { $1.push($3); }
  ;

simple_key "a key"
  : UNQUOTED_KEY
  | BASIC_STRING    { $$ = unescaped($1.slice(1, -1)); }
  | LITERAL_STRING  { $$ = $1.slice(1, -1); }
  ;

val "a value"
  : string
  | array
  | inline_table
  | date_time  { if (!dayExists($1)) yyerror('that month has no such day'); $$ = $1; }
  | INTEGER    { $$ = integerOf($1); }
  | FLOAT      { $$ = floatOf($1); }
  | 'true'     { $$ = true; }
  | 'false'    { $$ = false; }
  ;

string
  : BASIC_STRING              { $$ = unescaped($1.slice(1, -1)); }
  | LITERAL_STRING            { $$ = $1.slice(1, -1); }
  | MULTILINE_BASIC_STRING    { $$ = unescaped(multilineText($1)); }
  | MULTILINE_LITERAL_STRING  { $$ = multilineText($1); }
  ;

date_time
  : OFFSET_DATE_TIME  { $$ = new DateTime('offset-date-time', $1); }
  | LOCAL_DATE_TIME   { $$ = new DateTime('local-date-time', $1); }
  | LOCAL_DATE        { $$ = new DateTime('local-date', $1); }
  | LOCAL_TIME        { $$ = new DateTime('local-time', $1); }
  ;

array
  : '[' NEWLINE? ']'                               { $$ = []; }
  | '[' NEWLINE? array_values (',' NEWLINE?)? ']'  { $$ = $array_values; }
  ;

array_values
  : val NEWLINE?                            { $$ = [$val]; }
  | array_values ',' NEWLINE? val NEWLINE?  { $1.push($val); }
  ;

inline_table
  : '{' NEWLINE? '}'                                       { $$ = newTable(); }
  | '{' NEWLINE? inline_table_keyvals (',' NEWLINE?)? '}'  { $$ = $inline_table_keyvals; }
  ;

inline_table_keyvals
  : key '=' val NEWLINE?
    { $$ = newTable(); yy.tables.assign($$, $key, $val); }
  | inline_table_keyvals ',' NEWLINE? key '=' val NEWLINE?
    { if (!yy.tables.assign($1, $key, $val)) yyerror(taken($key), @key); }
  ;
