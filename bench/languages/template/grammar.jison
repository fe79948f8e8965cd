/* Text with {{ tags }}. The lexer has four start conditions, and its actions convert values and decode strings. */

%lex
%x tag string comment
%%
"{{!"                       this.begin('comment');
"{{#"                       this.begin('tag'); return 'OPEN_BLOCK';
"{{/"                       this.begin('tag'); return 'OPEN_END';
"{{"                        this.begin('tag'); return 'OPEN';
(?:[^{]|"{"(?!"{"))+        return 'TEXT';
<<EOF>>                     return 'EOF';

<comment>"}}"               this.popState();
<comment>[^}]+|"}"          /* skip */

<tag>[ \t\r\n]+             /* skip */
<tag>"}}"                   this.popState(); return 'CLOSE';
<tag>[0-9]+(?:\.[0-9]+)?    yytext = Number(yytext); return 'LITERAL';
<tag>[a-z_][a-z0-9_]*       %{
                              if (yytext !== 'true' && yytext !== 'false') return 'NAME';
                              yytext = yytext === 'true';
                              return 'LITERAL';
                            %}
<tag>[.|(),]                return yytext;
<tag>["]                    this.begin('string'); yy.text = '';

<string>[^"\\]+             yy.text += yytext;
<string>\\.                 yy.text += yytext === '\\n' ? '\n' : yytext[1];
<string>["]                 this.popState(); yytext = yy.text; return 'LITERAL';
/lex

%%

document : parts EOF { return $1; } ;

parts
  :            { $$ = []; }
  | parts part { $$ = $1; $$.push($2); }
  ;

part
  : TEXT                { $$ = { kind: 'text', text: $1 }; }
  | OPEN pipeline CLOSE { $$ = { kind: 'output', value: $2 }; }
  | OPEN_BLOCK NAME pipeline CLOSE parts OPEN_END NAME CLOSE
    {
      if ($7 !== $2) throw new SyntaxError('The block ' + $2 + ' is closed by ' + $7);
      $$ = { kind: 'block', name: $2, value: $3, parts: $5 };
    }
  ;

pipeline
  : operand
  | pipeline '|' NAME                  { $$ = { kind: 'filter', name: $3, value: $1, operands: [] }; }
  | pipeline '|' NAME '(' operands ')' { $$ = { kind: 'filter', name: $3, value: $1, operands: $5 }; }
  ;

operands
  : operand              { $$ = [$1]; }
  | operands ',' operand { $$ = $1; $$.push($3); }
  ;

operand
  : LITERAL { $$ = { kind: 'literal', value: $1 }; }
  | path    { $$ = { kind: 'path', names: $1 }; }
  ;

path
  : NAME          { $$ = [$1]; }
  | path '.' NAME { $$ = $1; $$.push($3); }
  ;
