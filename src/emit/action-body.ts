// The statements that one reduction runs: its action, and before that the actions of the rules inlined in it.
import type { Dialect } from '../dialect';
import type { Action, Expansion, Grammar, Production, Reference } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import type { Extent } from './action-words';
import { hasFunction, needsBlock, wordsIn } from './code-facts';
import { seesLastValue } from './gho-actions';
import { isKept, type LocationUse, locationUses, mayChangeOwnLocation } from './location-uses';
import type { ActionPlan } from './plan-actions';
import { type Imports, loopVariable, prefixed, runField } from './runtime-templates';
import { type Edit, excerpt, madeAt, type Text } from './text';
import { TypedScope } from './typed-actions';
import type { Typing } from './typing';

/** What the actions of one grammar are written with. */
export interface ActionContext {
  grammar: Grammar;
  dialect: Dialect;
  plan: ActionPlan;
  imports: Imports;
  macroEdits(code: Code, extent: Extent): Edit[];
  typing?: Typing;
}

/** A symbol of a rule as it was written. Positions count the entries that the reduction pops, from 0. */
interface Operand {
  value: string;
  first: number;
  last: number;
  isInlined?: boolean;
  /** It starts with an inlined rule that is empty, and so where the entry below `first` ends. */
  startsBelow?: boolean;
  /** The variable that holds its location, if an action keeps that of an inlined rule. */
  location?: string;
}

/** One written rule within a reduction. */
interface Step {
  production: Production;
  operands: Operand[];
  result: Operand;
}

type Offset = 'startOffset' | 'endOffset';

const RUN = loopVariable('run');

function keeps({ action }: Production, depth: Reference['depth'], { hasRanges }: ActionPlan): boolean {
  return [...locationUses(action, hasRanges)].some(([reference, use]) => reference.depth === depth && isKept(use));
}

export class Reduction {
  private position = 0;
  private variableCount = 0;
  /** The object that holds `$$` in an action function, and `@$` anywhere. */
  private readonly holder: string;

  constructor(
    private readonly production: Production,
    private readonly isInLoop: boolean,
    private readonly context: ActionContext,
  ) {
    this.holder = isInLoop ? loopVariable('result') : 'yyval';
  }

  write(): Text {
    const { production, holder } = this;
    const { dialect, plan, imports } = this.context;
    const { expansion = { production, parts: [] } } = production;
    const value = this.isInLoop ? loopVariable('value') : `${holder}.$`;
    const keepsOwn = plan.locations !== 'eager' && keeps(expansion.production, 'result', plan) && !this.onlyStoresOwn();
    const location = keepsOwn || plan.locations === 'eager' ? `${holder}._$` : undefined;
    const statements: Text[] = [
      keepsOwn ? `${imports.call('locateRule', RUN, this.index(0))};\n` : '',
      seesLastValue(production, dialect) ? `${value} = ${imports.call('lastValueOf', RUN)};\n` : '',
    ];
    const operands = this.operandsOf(expansion, statements);
    const result = { value, location, first: 0, last: this.position - 1, startsBelow: this.startsBelow(operands) };
    const movesStart = result.startsBelow && result.last >= 0 && plan.locations !== 'none';
    if (movesStart && location) statements.push(`${location} = ${this.spanCall('peekLocation', result)};\n`);
    if (operands[0]?.isInlined) statements.push(`${value} = ${operands[0].value};\n`);
    const step = { production: expansion.production, operands, result };
    if (!production.expansion) return [statements, this.action(step)];
    const after = movesStart && !location ? `${imports.call('startFromBelow', RUN, this.index(0))};\n` : '';
    return ['{\n', statements, this.enclosedAction(step), after, '}'];
  }

  /** Whether the action puts its `@$` into its result once, where no later action can ask for the same object. */
  private onlyStoresOwn(): boolean {
    const { action } = this.production;
    const { locations, hasRanges } = this.context.plan;
    const mentions = action?.references.filter(({ kind, depth }) => kind === 'location' && depth === 'result');
    return !!action && locations === 'indices' && mentions?.length === 1 && !mayChangeOwnLocation(action, hasRanges);
  }

  private startsBelow([first]: Operand[]): boolean {
    // Tight locations pass over empty symbols.
    return this.context.grammar.options.locations !== 'tight' && (first === undefined || !!first.startsBelow);
  }

  private index(position: number): string {
    const depth = this.production.rhs.length - 1 - position;
    const top = loopVariable('top');
    return depth === 0 ? top : depth > 0 ? `${top} - ${depth}` : `${top} + ${-depth}`;
  }

  private onStack(position: number): Operand {
    return { value: `${loopVariable('values')}[${this.index(position)}]`, first: position, last: position };
  }

  /** Adds the statements that work out the inlined ones. */
  private operandsOf({ production, parts }: Expansion, statements: Text[]): Operand[] {
    const { length } = production.rhs;
    return production.rhs.map((_, at) => {
      const part = parts[at];
      if (!part) return this.onStack(this.position++);
      return this.inlined(part, keeps(production, length - 1 - at, this.context.plan), statements);
    });
  }

  private inlined(part: Expansion, isLocationKept: boolean, statements: Text[]): Operand {
    const { production } = part;
    const first = this.position;
    const operands = this.operandsOf(part, statements);
    const value = prefixed(`${++this.variableCount}`);
    const result: Operand = {
      value,
      first,
      last: this.position - 1,
      isInlined: true,
      startsBelow: this.startsBelow(operands),
    };
    statements.push(this.declaration(value, 'YYAny', operands[0]?.value ?? 'undefined'));
    if (isLocationKept || keeps(production, 'result', this.context.plan)) {
      statements.push(this.declaration(`${value}at`, 'YYLocation', this.spanCall('peekLocation', result)));
      result.location = `${value}at`;
    }
    statements.push(this.enclosedAction({ production, operands, result }));
    return result;
  }

  /** `break` ends this action, not the reduction. */
  private enclosedAction(step: Step): Text {
    const { action } = step.production;
    const breaks = !!action && wordsIn([action.code]).has('break');
    return breaks ? ['do {', this.action(step), '} while (0);\n'] : ['{', this.action(step), '}\n'];
  }

  private declaration(name: string, type: string, value: string): string {
    return this.context.typing ? `let ${name}: ${type} = ${value}; void ${name};\n` : `let ${name} = ${value};\n`;
  }

  /** Whether some entries start or end just where the outermost of them does, even if that is empty. */
  private hasPlainEdge(name: Offset): boolean {
    const { grammar, dialect } = this.context;
    return grammar.options.locations === 'tight' ? name === 'endOffset' : dialect.emptyLocation !== 'none';
  }

  private spanCall(name: 'peekLocation' | Offset, { first, last, startsBelow }: Operand): string {
    const { imports } = this.context;
    const [base, top] = [this.index(first), this.index(last)];
    if (!startsBelow || last < first || name === 'endOffset') return imports.call(name, RUN, base, top);
    if (name === 'peekLocation') return imports.call('peekLocationFromBelow', RUN, base, top);
    return imports.call('endOffset', RUN, base, this.index(first - 1));
  }

  /** Reads an offset from the stack if it can, since a call for each would use up all that V8 inlines in a function. */
  private offset(name: Offset, operand: Operand): string {
    const { first, last, startsBelow } = operand;
    const isStart = name === 'startOffset';
    if (first > last || (startsBelow && isStart) || !this.hasPlainEdge(name)) return this.spanCall(name, operand);
    const edges = isStart ? 'firsts' : 'lasts';
    const edge = `${this.isInLoop ? loopVariable(edges) : runField(edges)}[${this.index(isStart ? first : last)}]`;
    const offset = `(typeof ${edge} === 'number' ? ${edge} : ${edge}.range[${isStart ? 0 : 1}])`;
    return this.context.typing ? `(${offset} as number)` : offset;
  }

  /** The symbol so many places before the action, which may lie below the rule. */
  private operandAt({ operands }: Step, depth: number): Operand {
    return operands[operands.length - 1 - depth] ?? this.onStack(operands.length - 1 - depth);
  }

  private locationEdit(step: Step, reference: Reference, use: LocationUse): Edit {
    const { start, end, depth, symbol } = reference;
    const { plan, imports, grammar, typing } = this.context;
    const operand = depth === 'result' ? step.result : this.operandAt(step, depth);
    const { location, first, isInlined } = operand;
    if (location) return { start, end, text: location };
    if (plan.locations === 'eager' && !isInlined) {
      const entry = `${runField('locations')}[${this.index(first)}]`;
      return { start, end, text: typing ? `yylstack[${this.index(first)}]!` : entry };
    }
    if (use.kind === 'start' || use.kind === 'end') {
      const name = use.kind === 'start' ? 'startOffset' : 'endOffset';
      const text = use.mayStartStatement ? this.spanCall(name, operand) : this.offset(name, operand);
      return { start, end: use.end, text };
    }
    if (!isKept(use) || depth === 'result') return { start, end, text: this.spanCall('peekLocation', operand) };
    const isToken = grammar.symbols[this.production.rhs[first] ?? symbol]?.terminal;
    return { start, end, text: imports.call(isToken ? 'keepTokenLocation' : 'keepLocation', RUN, this.index(first)) };
  }

  private editFor(step: Step, reference: Reference, use: LocationUse | undefined): Edit {
    const { kind, depth, symbol, start, end } = reference;
    if (kind === 'symbol-id') return { start, end, text: `${symbol ?? step.production.lhs}` };
    const operand = depth === 'result' ? step.result : this.operandAt(step, depth);
    if (kind === 'stack-index') return { start, end, text: `(${this.index(operand.first)})` };
    // Above the top of the stack lies what earlier reductions left behind.
    if (depth !== 'result' && depth < 0) return { start, end, text: '[][0]' };
    return use ? this.locationEdit(step, reference, use) : { start, end, text: operand.value };
  }

  private action(step: Step): Text {
    const { production, result } = step;
    const { action } = production;
    const { plan, typing, grammar } = this.context;
    const scope =
      typing && new TypedScope(production, typing, result.value, (depth) => this.operandAt(step, depth).value);
    if (!action) return scope?.around('', grammar) ?? '';
    const uses = locationUses(action, plan.hasRanges);
    // The stack changes after the action, so a function that it makes must see copies.
    const copies = hasFunction(action.code) ? new Map<string, string>() : undefined;
    const edits = action.references.map((reference): Edit => {
      const edit = this.editFor(step, reference, uses.get(reference));
      const variable = scope?.variableFor(reference, edit.text);
      if (variable) return { ...edit, text: variable };
      const isOwn = reference.depth === 'result' && (reference.kind === 'value' || edit.text === result.location);
      if (!copies || isOwn || (reference.kind !== 'value' && reference.kind !== 'location')) return edit;
      if (!copies.has(edit.text)) copies.set(edit.text, prefixed(`${++this.variableCount}`));
      return { ...edit, text: copies.get(edit.text) as string };
    });
    const target = scope && action.expression ? scope.resultVariable() : result.value;
    const statements = this.statements(action, edits, step, target);
    const body = [[...(copies ?? [])].map(([value, name]) => `var ${name} = ${value}; `), statements];
    if (scope) return scope.around(body, grammar);
    return needsBlock(action.code) ? ['{ ', body, '}'] : body;
  }

  private statements({ code, expression }: Action, edits: Edit[], { result }: Step, target: string): Text {
    const extent = { from: this.index(result.first), to: this.index(result.last), base: this.index(0) };
    const edited = excerpt(code, [...edits, ...this.context.macroEdits(code, extent)]);
    return expression ? [madeAt(`${target} = `, code.span), edited, '\n;'] : [edited, '\n'];
  }
}
