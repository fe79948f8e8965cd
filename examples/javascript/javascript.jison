/* JavaScript (ECMAScript 2024), to the tree that acorn builds. Rules have the names of the specification's. */
%dialect bison
%options typescript literals locations=tight
%start script module

%code imports {
import type * as ES from 'acorn';
}

%include "tokens.jison"
%include "nodes.jison"
%include "expressions.jison"
%include "patterns.jison"
%include "statements.jison"
%include "functions.jison"
%include "modules.jison"

%type <ES.Program> script module Program
%type <{ covers: Covers }> yy

%%

script
  : Program(without('yield' | 'await', StatementListItem))
  ;

module
  : Program(without('yield', ModuleItem))  { $1.sourceType = 'module'; }
  ;

Program(Item)
  : { yy.covers = new Covers(); } Hashbang? Item*[body] YYEOF
    {
      for (const place of yy.covers.initializers.values()) yyerror('only a pattern can have a default value', place);
      $$ = { type: 'Program', start: 0, end: @YYEOF.range[1], body: withDirectives($body), sourceType: 'script' };
    }
  ;

Hashbang
  : HASHBANG  { if (@1.range[0] > 0) yyerror('"#!" must be the very first thing'); }
  ;
