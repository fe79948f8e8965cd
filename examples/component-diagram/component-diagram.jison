/* UML component diagrams, in a syntax like mermaid's. */
%dialect bison
%options literals

%lex
%%
\s+                    /* skip */
"%%".*                 /* skip */
\"([^"\\\n]|\\.)*\"    return 'STRING';
/lex

%token STRING "quoted name"

%%

diagram
  : 'componentDiagram' member*  { $$ = $member; }
  ;

member
  : shape body?  { $$ = { ...$shape, ports: [], members: [], ...$body, line: @shape.first_line }; }
  | '(' text ')' { $$ = { type: 'interface', name: $text, line: @$.first_line }; }
  | link
  ;

shape
  : '[' text ']'    { $$ = { type: 'component', name: $text }; }
  | '[[' text ']]'  { $$ = { type: 'container', name: $text }; }
  ;

body
  : '{' stereotype? (port | member)*[items] '}'
    {
      const ports = $items.filter(({ type }) => type === 'port');
      $$ = { stereotype: $stereotype, ports, members: $items.filter(({ type }) => type !== 'port') };
    }
  ;

stereotype
  : '<<' text '>>'  { $$ = $text; }
  ;

port
  : 'port' text  { $$ = { type: 'port', name: $text, line: @$.first_line }; }
  ;

link
  : end[from] arrow end[to]  { $$ = { type: 'link', from: $from, to: $to, ...$arrow, line: @$.first_line }; }
  ;

end
  : text                       { $$ = { name: $text }; }
  | text[name] '.' text[port]  { $$ = { name: $name, port: $port }; }
  ;

arrow
  : '->'             { $$ = { style: 'solid' }; }
  | '-->'            { $$ = { style: 'dashed' }; }
  | '-' text '->'    { $$ = { style: 'solid', label: $text }; }
  | '--' text '-->'  { $$ = { style: 'dashed', label: $text }; }
  | 'provides'       { $$ = { style: 'provides' }; }
  | 'requires'       { $$ = { style: 'requires' }; }
  ;

text
  : STRING  { $$ = $1.slice(1, -1).replace(/\\(.)/g, '$1'); }
  ;
