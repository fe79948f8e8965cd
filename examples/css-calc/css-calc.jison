/* CSS calc(), parsed to a typed tree and folded as far as it can be without a page. */
%dialect bison
%options typescript literals

%{
export type Kind = 'number' | 'percentage' | 'length' | 'angle' | 'time' | 'frequency' | 'resolution';

export interface Quantity { type: 'quantity'; kind: Kind; value: number; unit: string }
export interface Sum { type: 'sum'; terms: Expression[] }
export interface Negation { type: 'negation'; operand: Expression }
export interface Product { type: 'product'; operator: '*' | '/'; left: Expression; right: Expression }
export interface Call { type: 'call'; name: string; operands: Expression[] }
export interface Name { type: 'name'; name: string }
/** `name` is "calc" with any vendor prefix, or empty for bare parentheses. */
export interface Group { type: 'group'; name: string; body: Expression }

export type Expression = Quantity | Sum | Negation | Product | Call | Name | Group;
%}

%lex
%options case-insensitive
NUMBER  [+-]?([0-9]*\.)?[0-9]+(e[+-]?[0-9]+)?
NAME    (-?[a-z_]|--)[a-z0-9_-]*
%%
\s+                             /* skip */
"/*"([^*]|\*+[^*/])*\*+"/"      /* skip */
{NUMBER}([a-z]+|"%")?           { yytext = measure(yytext); return 'QUANTITY'; }
("-webkit-"|"-moz-")?"calc("    { yytext = yytext.slice(0, -1).toLowerCase(); return 'CALC'; }
{NAME}"("                       { yytext = yytext.slice(0, -1); return 'FUNCTION'; }
{NAME}                          return 'NAME';
/lex

%token <{ value: number; unit: string }> QUANTITY "number"
%token <string> CALC "calc(" FUNCTION "function" NAME "name"

%type <Group> calc
%type <Expression> sum product value
%type <Quantity> quantity

%%

calc
  : CALC sum ')'  { $$ = group($CALC, $sum); }
  ;

sum
  : product
  | sum '+' product  { $$ = add($1, $3); if (isMixed($$)) yyerror('these quantities cannot be added'); }
  | sum '-' product  { $$ = add($1, negate($3)); if (isMixed($$)) yyerror('these quantities cannot be subtracted'); }
  ;

product
  : value
  | product ('*' | '/')[operator] value  { $$ = multiply($operator, $1, $value); }
  ;

value
  : quantity
  | NAME                              { $$ = { type: 'name', name: $NAME }; }
  | calc                              { $$ = ungroup($calc); }
  | '(' sum ')'                       { $$ = ungroup(group('', $sum)); }
  | FUNCTION separated(',', sum) ')'  { $$ = { type: 'call', name: $FUNCTION, operands: $2 }; }
  ;

quantity
  : QUANTITY
    {
      const unit = UNITS.get($1.unit);
      if (unit) $$ = { type: 'quantity', kind: unit.kind, ...$1 };
      else yyerror(`unknown unit ${$1.unit}`);
    }
  ;

%%

/** Each unit's size in the first of its kind. A relative unit has none: only a page can tell it. */
const SIZES: Record<Kind, Record<string, number | null>> = {
  number: { '': 1 },
  percentage: { '%': 1 },
  length: {
    px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16,
    em: null, rem: null, ex: null, ch: null, cap: null, ic: null, lh: null, rlh: null,
    vw: null, vh: null, vi: null, vb: null, vmin: null, vmax: null,
    svw: null, svh: null, lvw: null, lvh: null, dvw: null, dvh: null,
    cqw: null, cqh: null, cqi: null, cqb: null, cqmin: null, cqmax: null,
  },
  angle: { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 },
  time: { s: 1, ms: 0.001 },
  frequency: { hz: 1, khz: 1000 },
  resolution: { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 },
};

const UNITS = new Map(
  Object.entries(SIZES).flatMap(([kind, sizes]) =>
    Object.entries(sizes).map(([unit, size]) => [unit, { kind: kind as Kind, size }] as const),
  ),
);

function measure(text: string): { value: number; unit: string } {
  const unitStart = text.search(/[a-z%]*$/i);
  return { value: Number(text.slice(0, unitStart)), unit: text.slice(unitStart).toLowerCase() };
}

function isQuantity(node: Expression): node is Quantity {
  return node.type === 'quantity';
}

/** The terms of a sum of nothing but quantities. Other groups stay closed, since var() may stand for any text. */
function quantitiesOf(node: Expression): Quantity[] | undefined {
  if (node.type === 'group') return quantitiesOf(node.body);
  const terms = node.type === 'sum' ? node.terms : [node];
  return terms.every(isQuantity) ? terms : undefined;
}

function termsOf(node: Expression): Expression[] {
  return quantitiesOf(node) ?? (node.type === 'sum' ? node.terms : [node]);
}

function sumOf(terms: Expression[]): Expression {
  return terms.length === 1 ? terms[0] : { type: 'sum', terms };
}

function group(name: string, body: Expression): Group {
  return { type: 'group', name, body: body.type === 'group' ? body.body : body };
}

function ungroup(node: Group): Expression {
  return isQuantity(node.body) ? node.body : node;
}

/** The sum of two quantities in the unit of the first, if the second can be converted to it. */
function combined(left: Expression, right: Expression): Quantity | undefined {
  if (!isQuantity(left) || !isQuantity(right) || left.kind !== right.kind) return undefined;
  if (left.unit === right.unit) return { ...left, value: left.value + right.value };
  const [to, from] = [UNITS.get(left.unit)?.size, UNITS.get(right.unit)?.size];
  return to && from ? { ...left, value: left.value + (right.value * from) / to } : undefined;
}

function add(left: Expression, right: Expression): Expression {
  const terms = [...termsOf(left)];
  for (const term of termsOf(right)) {
    const at = terms.findIndex((other) => combined(other, term));
    if (at < 0) terms.push(term);
    else terms[at] = combined(terms[at], term) ?? term;
  }
  return sumOf(terms);
}

/** A percentage goes with any kind, since it stands for one that the property decides. */
function isMixed(node: Expression): boolean {
  const kinds = termsOf(node).filter(isQuantity).map(({ kind }) => kind);
  return new Set(kinds.filter((kind) => kind !== 'percentage')).size > 1;
}

function scaled(node: Expression, scale: (value: number) => number): Expression | undefined {
  const terms = quantitiesOf(node);
  return terms && sumOf(terms.map((term) => ({ ...term, value: scale(term.value) })));
}

function negate(operand: Expression): Expression {
  return scaled(operand, (value) => -value) ?? { type: 'negation', operand };
}

function numberOf(node: Expression): number | undefined {
  return isQuantity(node) && node.kind === 'number' ? node.value : undefined;
}

function multiply(operator: Product['operator'], left: Expression, right: Expression): Expression {
  const [first, second] = [numberOf(left), numberOf(right)];
  let folded: Expression | undefined;
  if (operator === '/') folded = second ? scaled(left, (value) => value / second) : undefined;
  else if (second !== undefined) folded = scaled(left, (value) => value * second);
  else if (first !== undefined) folded = scaled(right, (value) => value * first);
  return folded ?? { type: 'product', operator, left, right };
}

function formatLaterTerm(term: Expression): string {
  if (term.type === 'negation') return ` - ${format(term.operand)}`;
  return isQuantity(term) && term.value < 0 ? ` - ${format(negate(term))}` : ` + ${format(term)}`;
}

function formatFactor(factor: Expression): string {
  return factor.type === 'sum' ? `(${format(factor)})` : format(factor);
}

/** The tree as CSS. */
export function format(node: Expression): string {
  switch (node.type) {
    case 'quantity':
      // Fewer digits than a double has, so that 0.1 + 0.2 is 0.3.
      return Number(node.value.toPrecision(12)) + node.unit;
    case 'sum':
      return format(node.terms[0]) + node.terms.slice(1).map(formatLaterTerm).join('');
    case 'negation':
      return `-1 * ${format(node.operand)}`;
    case 'product':
      return `${formatFactor(node.left)} ${node.operator} ${formatFactor(node.right)}`;
    case 'call':
      return `${node.name}(${node.operands.map(format).join(', ')})`;
    case 'name':
      return node.name;
    case 'group':
      return `${node.name}(${format(node.body)})`;
  }
}
