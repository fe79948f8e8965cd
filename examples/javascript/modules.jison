/* Imports and exports. */

%type <ES.Statement | ES.ModuleDeclaration> ModuleItem
%type <ES.ModuleDeclaration> ImportDeclaration ExportDeclaration
%type <ES.ImportDeclaration['specifiers']> ImportClause NamedImports
%type <ES.ImportDefaultSpecifier> ImportedDefaultBinding
%type <ES.ImportSpecifier> ImportSpecifier
%type <ES.ExportSpecifier> ExportSpecifier
%type <ES.ExportDefaultDeclaration['declaration']> DefaultExport
%type <Item[]> Braced
%type <ES.Literal> FromClause
%type <ES.Identifier | ES.Literal> ModuleExportName

%{
function namedExport(
  declaration: ES.Declaration | null, specifiers: ES.ExportSpecifier[], source: ES.Literal | null,
  start: number, end: number,
): ES.ExportNamedDeclaration {
  return { type: 'ExportNamedDeclaration', start, end, declaration, specifiers, source, attributes: [] };
}
%}

%%

ModuleItem "a statement": ImportDeclaration | ExportDeclaration | StatementListItem;

ImportDeclaration
  : 'import' ImportClause FromClause Semicolon
    {
      $$ = {
        type: 'ImportDeclaration', start: @$.range[0], end: @$.range[1],
        specifiers: $2, source: $3, attributes: [],
      };
    }
  | 'import' StringLiteral Semicolon
    {
      $$ = {
        type: 'ImportDeclaration', start: @$.range[0], end: @$.range[1],
        specifiers: [], source: $2, attributes: [],
      };
    }
  ;

ImportClause
  : ImportedDefaultBinding                   { $$ = [$1]; }
  | ImportedDefaultBinding ',' NamedImports  { $$ = [$1, ...$3]; }
  | NamedImports
  ;

ImportedDefaultBinding
  : Identifier  { $$ = { type: 'ImportDefaultSpecifier', start: @$.range[0], end: @$.range[1], local: $1 }; }
  ;

NamedImports
  : Braced(ImportSpecifier)
  | '*' 'as' Identifier
    { $$ = [{ type: 'ImportNamespaceSpecifier', start: @$.range[0], end: @$.range[1], local: $3 }]; }
  ;

ImportSpecifier
  : Identifier
    { $$ = { type: 'ImportSpecifier', start: @$.range[0], end: @$.range[1], imported: $1, local: { ...$1 } }; }
  | ModuleExportName 'as' Identifier
    { $$ = { type: 'ImportSpecifier', start: @$.range[0], end: @$.range[1], imported: $1, local: $3 }; }
  ;

ExportDeclaration
  : 'export' '*' ('as' ModuleExportName)?[alias] FromClause Semicolon
    {
      $$ = {
        type: 'ExportAllDeclaration', start: @$.range[0], end: @$.range[1],
        exported: $alias?.[1] ?? null, source: $FromClause, attributes: [],
      };
    }
  | 'export' Braced(ExportSpecifier) FromClause? Semicolon
    { $$ = namedExport(null, $Braced, $FromClause ?? null, @$.range[0], @$.range[1]); }
  | 'export' (VariableStatement('var') | Declaration)
    { $$ = namedExport($2, [], null, @$.range[0], @$.range[1]); }
  | 'export' 'default' DefaultExport
    { $$ = { type: 'ExportDefaultDeclaration', start: @$.range[0], end: @$.range[1], declaration: $3 }; }
  ;

DefaultExport
  : FunctionDeclaration(Identifier?)
  | ClassDeclaration(Identifier?)
  | notStartingWith(FunctionExpression | ClassExpression, AssignmentExpression) Semicolon
  ;

ExportSpecifier
  : ModuleExportName
    { $$ = { type: 'ExportSpecifier', start: @$.range[0], end: @$.range[1], local: $1, exported: { ...$1 } }; }
  | ModuleExportName 'as' ModuleExportName
    { $$ = { type: 'ExportSpecifier', start: @$.range[0], end: @$.range[1], local: $1, exported: $3 }; }
  ;

Braced(Item)
  : '{' '}'                              { $$ = []; }
  | '{' separated1(',', Item) ','? '}'   { $$ = $2; }
  ;

FromClause
  : 'from' StringLiteral  { $$ = $2; }
  ;

ModuleExportName: IdentifierName | StringLiteral;
