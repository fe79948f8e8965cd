/* The types of the tree. They are graphql-js's, except that `loc` is zubr's location. */

%{
export interface Node<Kind extends string> { kind: Kind; loc: YYLocation }
export interface Named { name: NameNode }
export interface Described { description: StringValueNode | undefined }
export interface Directed { directives: DirectiveNode[] }

export interface DocumentNode extends Node<'Document'> { definitions: DefinitionNode[] }
export interface NameNode extends Node<'Name'> { value: string }
export type DefinitionNode =
  | OperationDefinitionNode | FragmentDefinitionNode | TypeSystemDefinitionNode | TypeSystemExtensionNode;

export type OperationType = 'query' | 'mutation' | 'subscription';
export interface OperationDefinitionNode extends Node<'OperationDefinition'>, Described, Directed {
  operation: OperationType;
  name: NameNode | undefined;
  variableDefinitions: VariableDefinitionNode[];
  selectionSet: SelectionSetNode;
}
export interface FragmentDefinitionNode extends Node<'FragmentDefinition'>, Described, Named, Directed {
  typeCondition: NamedTypeNode;
  selectionSet: SelectionSetNode;
}
export interface VariableDefinitionNode extends Node<'VariableDefinition'>, Described, Directed {
  variable: VariableNode;
  type: TypeNode;
  defaultValue: ValueNode | undefined;
}

export interface SelectionSetNode extends Node<'SelectionSet'> { selections: SelectionNode[] }
export type SelectionNode = FieldNode | FragmentSpreadNode | InlineFragmentNode;
export interface FieldNode extends Node<'Field'>, Named, Directed {
  alias: NameNode | undefined;
  arguments: ArgumentNode[];
  selectionSet: SelectionSetNode | undefined;
}
export interface FragmentSpreadNode extends Node<'FragmentSpread'>, Named, Directed {}
export interface InlineFragmentNode extends Node<'InlineFragment'>, Directed {
  typeCondition: NamedTypeNode | undefined;
  selectionSet: SelectionSetNode;
}
export interface ArgumentNode extends Node<'Argument'>, Named { value: ValueNode }
export interface DirectiveNode extends Node<'Directive'>, Named { arguments: ArgumentNode[] }

export type ValueNode =
  | VariableNode
  | StringValueNode
  | Node<'NullValue'>
  | (Node<'IntValue' | 'FloatValue' | 'EnumValue'> & { value: string })
  | (Node<'BooleanValue'> & { value: boolean })
  | (Node<'ListValue'> & { values: ValueNode[] })
  | (Node<'ObjectValue'> & { fields: ObjectFieldNode[] });
export interface VariableNode extends Node<'Variable'>, Named {}
export interface StringValueNode extends Node<'StringValue'> { value: string; block: boolean }
export interface ObjectFieldNode extends Node<'ObjectField'>, Named { value: ValueNode }

export type TypeNode = NamedTypeNode | ListTypeNode | NonNullTypeNode;
export interface NamedTypeNode extends Node<'NamedType'>, Named {}
export interface ListTypeNode extends Node<'ListType'> { type: TypeNode }
export interface NonNullTypeNode extends Node<'NonNullType'> { type: NamedTypeNode | ListTypeNode }

/** A definition and its extension have the same members, but for the description. */
export type SchemaPart<Suffix extends string> = Directed & (
  | (Node<`Schema${Suffix}`> & { operationTypes: OperationTypeDefinitionNode[] })
  | (Node<`ScalarType${Suffix}`> & Named)
  | (Node<`${'Object' | 'Interface'}Type${Suffix}`> & Named
      & { interfaces: NamedTypeNode[]; fields: FieldDefinitionNode[] })
  | (Node<`UnionType${Suffix}`> & Named & { types: NamedTypeNode[] })
  | (Node<`EnumType${Suffix}`> & Named & { values: EnumValueDefinitionNode[] })
  | (Node<`InputObjectType${Suffix}`> & Named & { fields: InputValueDefinitionNode[] })
);
export type TypeSystemDefinitionNode = (SchemaPart<'Definition'> & Described) | DirectiveDefinitionNode;
export type TypeSystemExtensionNode = SchemaPart<'Extension'>;
export interface DirectiveDefinitionNode extends Node<'DirectiveDefinition'>, Described, Named {
  arguments: InputValueDefinitionNode[];
  repeatable: boolean;
  locations: NameNode[];
}
export interface OperationTypeDefinitionNode extends Node<'OperationTypeDefinition'> {
  operation: OperationType;
  type: NamedTypeNode;
}
export interface FieldDefinitionNode extends Node<'FieldDefinition'>, Described, Named, Directed {
  arguments: InputValueDefinitionNode[];
  type: TypeNode;
}
export interface InputValueDefinitionNode extends Node<'InputValueDefinition'>, Described, Named, Directed {
  type: TypeNode;
  defaultValue: ValueNode | undefined;
}
export interface EnumValueDefinitionNode extends Node<'EnumValueDefinition'>, Described, Named, Directed {}
%}
