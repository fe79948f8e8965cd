// Parser actions in TypeScript output. Each `$n` becomes a variable, since the compiler narrows no `stack[top - n]`.
import type { Grammar, Production, Reference } from '../grammar/grammar';
import { positionAt } from '../source';
import { lineComment, type Text } from './text';
import { ANY, type Typing } from './typing';

/** Words after which an action need not leave a value. */
const JUMPS = new Set(['return', 'throw', 'YYERROR', 'YYABORT', 'YYACCEPT']);

/** Whether the rule's value may be the `$1` that it starts as, and has a type to be checked against. */
function checksDefault({ lhs, action }: Production, { values }: Typing): boolean {
  if (values[lhs] === ANY || action?.expression) return false;
  const tokens = action?.code.tokens ?? [];
  const results = action?.references.filter(({ kind, depth }) => kind === 'value' && depth === 'result') ?? [];
  const starts = new Set(results.map(({ start }) => start));
  const isAssigned = (at: number) => starts.has(tokens[at].start) && /^(?:=|[\]}])$/.test(tokens[at + 1]?.text);
  return !tokens.some(({ text }, at) => JUMPS.has(text) || isAssigned(at));
}

/** Whether the compiler has anything to check in a rule whose action never runs. */
export function isWorthChecking(production: Production, typing: Typing): boolean {
  const { lhs, rhs, action } = production;
  return typing.values[lhs] !== ANY && (!!action || typing.values[rhs[0]] !== typing.values[lhs]);
}

function ruleComment({ symbols }: Grammar, { lhs, rhs, span }: Production): string {
  const { line } = positionAt(span.source, span.start);
  return lineComment(`line ${line}, ${symbols[lhs].name}: ${rhs.map((id) => symbols[id].name).join(' ') || '%empty'}`);
}

/** The typed variables of one action. `place` is the JavaScript for a stack entry. */
export class TypedScope {
  private readonly slots = new Map<number, { name: string; type: string }>();
  private resultType: string | undefined;

  constructor(
    private readonly production: Production,
    private readonly typing: Typing,
    private readonly place: (depth: number) => string,
  ) {}

  /** The variable for a reference, unless it is to be written as in JavaScript. */
  variableFor({ kind, depth, symbol, start, end }: Reference): string | undefined {
    const { lhs, rhs, action } = this.production;
    const written = action?.code.text.slice(start, end) ?? '';
    // Bison's `$<type>1`.
    const tag = /^\$<(.*)>/.exec(written)?.[1];
    if (depth === 'result' && kind === 'value') this.resultType = tag ?? this.resultType ?? this.typing.values[lhs];
    if (kind !== 'value' || depth === 'result') return undefined;
    const type = tag ?? this.typing.values[rhs[rhs.length - 1 - depth] ?? symbol] ?? ANY;
    return this.slot(depth, /^[\w$]+$/.test(written) ? written : `yyvalue${`${depth}`.replace('-', '_')}`, type);
  }

  /** A block with the variables and then `statements`, which must have been written with `variableFor`. */
  around(statements: Text, grammar: Grammar): Text {
    const { production, typing, place } = this;
    const { lhs, rhs, action } = production;
    let preset = '';
    if (checksDefault(production, typing)) {
      preset = `yyval.$ = ${rhs.length ? this.slot(rhs.length - 1, '$1', typing.values[rhs[0]]) : 'undefined'};\n`;
    }
    const result = this.resultType ?? (preset || action?.expression ? typing.values[lhs] : undefined);
    const slots = [...this.slots];
    // Entries below the rule outlive the action, and a later one may read what this one assigns to them.
    const kept = slots.flatMap(([depth, { name }]) => (depth >= rhs.length ? `${place(depth)} = ${name}; ` : []));
    return [
      `{ ${ruleComment(grammar, production)}`,
      result ? `const yyval: { $: ${result}; _$: YYLocation } = this;\n` : '',
      slots.map(([depth, { name, type }]) => `let ${name}: ${type} = ${depth < 0 ? 'undefined!' : place(depth)};\n`),
      preset,
      kept.length ? ['try {', statements, '} finally { ', kept, '}\n'] : statements,
      '}',
    ];
  }

  private slot(depth: number, name: string, type: string): string {
    const slot = this.slots.get(depth) ?? { name, type };
    this.slots.set(depth, slot);
    return slot.name;
  }
}
