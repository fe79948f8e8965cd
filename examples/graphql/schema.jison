/* The schema language. */

%type <TypeSystemDefinitionNode> TypeSystemDefinition
%type <TypeSystemExtensionNode> TypeSystemExtension Extension
%type <OperationTypeDefinitionNode> RootOperationTypeDefinition
%type <FieldDefinitionNode> FieldDefinition
%type <InputValueDefinitionNode> InputValueDefinition
%type <EnumValueDefinitionNode> EnumValueDefinition
%type <NamedTypeNode[]> ImplementsInterfaces UnionMemberTypes
%type <NameNode> DirectiveLocation
%type <Item[]> Body

%{
const DIRECTIVE_LOCATIONS = new Set([
  'QUERY', 'MUTATION', 'SUBSCRIPTION', 'FIELD', 'FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT',
  'VARIABLE_DEFINITION', 'SCHEMA', 'SCALAR', 'OBJECT', 'FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INTERFACE', 'UNION',
  'ENUM', 'ENUM_VALUE', 'INPUT_OBJECT', 'INPUT_FIELD_DEFINITION', 'DIRECTIVE_DEFINITION',
]);

function addsNothing(extension: TypeSystemExtensionNode): boolean {
  return !Object.values(extension).some((part) => Array.isArray(part) && part.length > 0);
}
%}

%%

TypeSystemDefinition
  : Description? 'schema' ConstDirectives '{' RootOperationTypeDefinition+ '}'
    { $$ = { kind: 'SchemaDefinition', description: $1, directives: $3, operationTypes: $5, loc: @$ }; }
  | Description? 'scalar' Name ConstDirectives
    { $$ = { kind: 'ScalarTypeDefinition', description: $1, name: $3, directives: $4, loc: @$ }; }
  | Description? 'type' Name ImplementsInterfaces ConstDirectives Body(FieldDefinition)
    {
      $$ = {
        kind: 'ObjectTypeDefinition', description: $1, name: $3, interfaces: $4, directives: $5, fields: $6, loc: @$,
      };
    }
  | Description? 'interface' Name ImplementsInterfaces ConstDirectives Body(FieldDefinition)
    {
      $$ = {
        kind: 'InterfaceTypeDefinition', description: $1, name: $3, interfaces: $4, directives: $5, fields: $6, loc: @$,
      };
    }
  | Description? 'union' Name ConstDirectives UnionMemberTypes
    { $$ = { kind: 'UnionTypeDefinition', description: $1, name: $3, directives: $4, types: $5, loc: @$ }; }
  | Description? 'enum' Name ConstDirectives Body(EnumValueDefinition)
    { $$ = { kind: 'EnumTypeDefinition', description: $1, name: $3, directives: $4, values: $5, loc: @$ }; }
  | Description? 'input' Name ConstDirectives Body(InputValueDefinition)
    { $$ = { kind: 'InputObjectTypeDefinition', description: $1, name: $3, directives: $4, fields: $5, loc: @$ }; }
  | Description? 'directive' '@' Name Parenthesized(InputValueDefinition)[inputs] 'repeatable'?[repeatable]
    'on' '|'? separated1('|', DirectiveLocation)[locations]
    {
      $$ = {
        kind: 'DirectiveDefinition', description: $Description, name: $Name, arguments: $inputs,
        repeatable: $repeatable !== undefined, locations: $locations, loc: @$,
      };
    }
  ;

TypeSystemExtension
  : Extension  { if (addsNothing($Extension)) yyerror('an extension must add something'); }
  ;

Extension
  : 'extend' 'schema' ConstDirectives Body(RootOperationTypeDefinition)
    { $$ = { kind: 'SchemaExtension', directives: $3, operationTypes: $4, loc: @$ }; }
  | 'extend' 'scalar' Name ConstDirectives
    { $$ = { kind: 'ScalarTypeExtension', name: $3, directives: $4, loc: @$ }; }
  | 'extend' 'type' Name ImplementsInterfaces ConstDirectives Body(FieldDefinition)
    { $$ = { kind: 'ObjectTypeExtension', name: $3, interfaces: $4, directives: $5, fields: $6, loc: @$ }; }
  | 'extend' 'interface' Name ImplementsInterfaces ConstDirectives Body(FieldDefinition)
    { $$ = { kind: 'InterfaceTypeExtension', name: $3, interfaces: $4, directives: $5, fields: $6, loc: @$ }; }
  | 'extend' 'union' Name ConstDirectives UnionMemberTypes
    { $$ = { kind: 'UnionTypeExtension', name: $3, directives: $4, types: $5, loc: @$ }; }
  | 'extend' 'enum' Name ConstDirectives Body(EnumValueDefinition)
    { $$ = { kind: 'EnumTypeExtension', name: $3, directives: $4, values: $5, loc: @$ }; }
  | 'extend' 'input' Name ConstDirectives Body(InputValueDefinition)
    { $$ = { kind: 'InputObjectTypeExtension', name: $3, directives: $4, fields: $5, loc: @$ }; }
  ;

Body(Item)
  : %empty %prec NO_BODY  { $$ = []; }
  | '{' Item+ '}'         { $$ = $2; }
  ;

RootOperationTypeDefinition
  : OperationType ':' NamedType  { $$ = { kind: 'OperationTypeDefinition', operation: $1, type: $3, loc: @$ }; }
  ;

ImplementsInterfaces
  : %empty                                        { $$ = []; }
  | 'implements' '&'? separated1('&', NamedType)  { $$ = $3; }
  ;

UnionMemberTypes
  : %empty                               { $$ = []; }
  | '=' '|'? separated1('|', NamedType)  { $$ = $3; }
  ;

FieldDefinition "a field"
  : Description? Name Parenthesized(InputValueDefinition) ':' Type ConstDirectives
    { $$ = { kind: 'FieldDefinition', description: $1, name: $2, arguments: $3, type: $5, directives: $6, loc: @$ }; }
  ;

InputValueDefinition "an input value"
  : Description? Name ':' Type DefaultValue? ConstDirectives
    {
      $$ = {
        kind: 'InputValueDefinition', description: $1, name: $2, type: $4, defaultValue: $5, directives: $6, loc: @$,
      };
    }
  ;

EnumValueDefinition "an enum value"
  : Description? Name ConstDirectives
    {
      const { value } = $Name;
      if (value === 'true' || value === 'false' || value === 'null') yyerror(`${value} cannot be an enum value`, @Name);
      $$ = { kind: 'EnumValueDefinition', description: $1, name: $2, directives: $3, loc: @$ };
    }
  ;

DirectiveLocation
  : Name  { if (!DIRECTIVE_LOCATIONS.has($Name.value)) yyerror(`${$Name.value} is not a place for a directive`); }
  ;
