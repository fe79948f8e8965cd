/* JSON (RFC 8259). It accepts the same texts as JSON.parse, and builds the same values. */
%dialect bison
%options literals

%lex
INTEGER   -?(0|[1-9][0-9]*)
FRACTION  \.[0-9]+
EXPONENT  [eE][+-]?[0-9]+
PLAIN     [^"\\\x00-\x1f]
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
%%
[ \t\r\n]+                       /* skip */
{INTEGER}{FRACTION}?{EXPONENT}?  return 'NUMBER';
\"({PLAIN}|{ESCAPE})*\"          return 'STRING';
/lex

%{
const ESCAPES = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unquote(literal) {
  const text = literal.slice(1, -1);
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:u(....)|(.))/g, (_, hex, letter) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function withMember(object, key, value) {
  if (key === '__proto__') {
    // Assigning would set the prototype.
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    object[key] = value;
  }
  return object;
}
%}

%token STRING "string" NUMBER "number"

%%

value "a value"
  : object
  | array
  | string
  | NUMBER   { $$ = Number($1); }
  | 'true'   { $$ = true; }
  | 'false'  { $$ = false; }
  | 'null'   { $$ = null; }
  ;

object
  : '{' '}'          { $$ = {}; }
  | '{' members '}'  { $$ = $members; }
  ;

members
  : string ':' value                      { $$ = withMember({}, $string, $value); }
  | members[object] ',' string ':' value  { $$ = withMember($object, $string, $value); }
  ;

array
  : '[' separated(',', value) ']'  { $$ = $2; }
  ;

string
  : STRING  { $$ = unquote($1); }
  ;
