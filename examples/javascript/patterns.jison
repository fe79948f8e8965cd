/*
 * Patterns. After `let` or `function` they are parsed as such. Before `=` or `=>` nothing says that one is coming, so,
 * as in the specification, an expression "covers" the pattern and is converted once that token is seen.
 */

%type <ES.Pattern> BindingTarget BindingPattern BindingElement AssignmentTarget
%type <ES.RestElement> BindingRest
%type <ES.AssignmentProperty> BindingProperty
%type <ES.AssignmentProperty[]> BindingPropertyList
%type <ES.ObjectPattern['properties']> BindingProperties
%type <ES.Identifier | ES.MemberExpression> SimpleTarget

%{
type Cover = ES.Expression | ES.Pattern | ES.SpreadElement | ES.Property | ES.AssignmentProperty;

function isSimpleTarget(node: Cover): node is ES.Identifier | ES.MemberExpression {
  return node.type === 'Identifier' || node.type === 'MemberExpression';
}

/** What the tree of one program does not show, but decides whether an expression covers a pattern. */
class Covers {
  readonly parenthesized = new Set<Cover>();
  /** Properties such as that of `{ a = 1 }` which have not yet become part of a pattern. */
  readonly initializers = new Map<Cover, YYLocation>();
  private readonly spreadsBeforeComma = new Set<Cover>();

  /** Takes the last item of a list that ends in a comma. */
  noteComma(last: Cover | null | undefined): void {
    if (last?.type === 'SpreadElement') this.spreadsBeforeComma.add(last);
  }

  /** Whether the node can be assigned to, or else, if it `binds`, be a parameter. */
  isTarget(node: Cover, binds: boolean): boolean {
    if (isSimpleTarget(node)) return !binds || (node.type === 'Identifier' && !this.parenthesized.has(node));
    if (this.parenthesized.has(node)) return false;
    if (node.type === 'ArrayExpression' || node.type === 'ArrayPattern') return this.areElements(node.elements, binds);
    if (node.type !== 'ObjectExpression' && node.type !== 'ObjectPattern') return false;
    const last = node.properties[node.properties.length - 1];
    if (last && last.type !== 'Property' && !isSimpleTarget(last.argument)) return false;
    return this.areElements(node.properties, binds);
  }

  areElements(nodes: (Cover | null)[], binds: boolean): boolean {
    return nodes.every((node, index) => {
      if (node?.type !== 'SpreadElement' && node?.type !== 'RestElement') return !node || this.isElement(node, binds);
      return index === nodes.length - 1 && !this.spreadsBeforeComma.has(node) && this.isTarget(node.argument, binds);
    });
  }

  private isElement(node: Cover, binds: boolean): boolean {
    if (node.type === 'Property') return this.isElement(node.value, binds);
    const hasDefault =
      node.type === 'AssignmentPattern' || (node.type === 'AssignmentExpression' && node.operator === '=');
    if (!hasDefault) return this.isTarget(node, binds);
    // The left side was checked as a target when its `=` was read.
    return !this.parenthesized.has(node) && (!binds || this.isTarget(node.left, true));
  }

  toPattern(node: Cover): ES.Pattern {
    const { start, end } = node;
    switch (node.type) {
      case 'ArrayExpression':
        return { type: 'ArrayPattern', start, end, elements: node.elements.map((one) => one && this.toPattern(one)) };
      case 'ObjectExpression':
        return { type: 'ObjectPattern', start, end, properties: node.properties.map((one) => this.toProperty(one)) };
      case 'AssignmentExpression':
        return withDefault(node.left, node.right, start, end);
      case 'SpreadElement':
        return { type: 'RestElement', start, end, argument: this.toPattern(node.argument) };
      default:
        return node as ES.Pattern;
    }
  }

  toPatterns(nodes: Cover[]): ES.Pattern[] {
    return nodes.map((node) => this.toPattern(node));
  }

  private toProperty(node: ES.Property | ES.SpreadElement): ES.AssignmentProperty | ES.RestElement {
    if (node.type === 'SpreadElement') return this.toPattern(node) as ES.RestElement;
    this.initializers.delete(node);
    return patternProperty(node.key, this.toPattern(node.value), node.shorthand, node.start, node.end);
  }

  /** The items between the parentheses around an expression. */
  itemsOf(node: ES.Expression): Cover[] {
    return node.type === 'SequenceExpression' && !this.parenthesized.has(node) ? node.expressions : [node];
  }
}
%}

%%

SimpleTarget
  : LeftHandSideExpression
    {
      if (!isSimpleTarget($1)) yyerror('this cannot be assigned to');
      $$ = $1 as ES.Identifier | ES.MemberExpression;
    }
  ;

AssignmentTarget
  : LeftHandSideExpression
    {
      if (isSimpleTarget($1)) {
        $$ = $1;
      } else {
        if (!yy.covers.isTarget($1, false)) yyerror('this cannot be assigned to');
        $$ = yy.covers.toPattern($1);
      }
    }
  ;

BindingTarget "a name or a pattern": Identifier | BindingPattern;

BindingPattern
  : '{' with('in', BindingProperties) '}'
    { $$ = { type: 'ObjectPattern', start: @$.range[0], end: @$.range[1], properties: $2 }; }
  | '[' with('in', Elements(BindingElement)) with('in', (BindingElement | BindingRest(BindingTarget))?)[last] ']'
    {
      if ($last) $Elements.push($last);
      $$ = { type: 'ArrayPattern', start: @$.range[0], end: @$.range[1], elements: $Elements };
    }
  ;

BindingProperties
  : %empty                                           { $$ = []; }
  | BindingPropertyList ','?
  | BindingRest(Identifier)                          { $$ = [$1]; }
  | BindingPropertyList ',' BindingRest(Identifier)  { $$ = [...$1, $3]; }
  ;

BindingPropertyList
  : BindingProperty                          { $$ = [$1]; }
  | BindingPropertyList ',' BindingProperty  { $1.push($3); }
  ;

BindingProperty "a property"
  : PropertyName ':' BindingElement  { $$ = patternProperty($1, $3, false, @$.range[0], @$.range[1]); }
  | Identifier Initializer?
    {
      const value = $2 ? withDefault({ ...$1 }, $2, @$.range[0], @$.range[1]) : { ...$1 };
      $$ = patternProperty($1, value, true, @$.range[0], @$.range[1]);
    }
  ;

BindingElement
  : BindingTarget
  | BindingTarget Initializer  { $$ = withDefault($1, $2, @$.range[0], @$.range[1]); }
  ;

BindingRest(Target)
  : '...' Target  { $$ = { type: 'RestElement', start: @$.range[0], end: @$.range[1], argument: $Target }; }
  ;
