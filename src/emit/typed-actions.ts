// Parser actions in TypeScript output. Each `$n` becomes a variable, since the compiler narrows no `stack[top - n]`.
import type { Grammar, Production, Reference } from '../grammar/grammar';
import { positionAt } from '../source';
import { lineComment, madeAt, type Text } from './text';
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

/** Whether the compiler has anything to check in a rule whose reduction runs no code. */
export function isWorthChecking(production: Production, typing: Typing): boolean {
  const { lhs, rhs, action } = production;
  return typing.values[lhs] !== ANY && (!!action || typing.values[rhs[0]] !== typing.values[lhs]);
}

/** Copies of one rule have the same comment, so that they can share a case. */
function ruleComment({ symbols }: Grammar, { lhs, rhs, span }: Production): string {
  const { line } = positionAt(span.source, span.start);
  const nameOf = (id: number) => symbols[id].template ?? symbols[id].name;
  return lineComment(`line ${line}, ${nameOf(lhs)}: ${rhs.map(nameOf).join(' ') || '%empty'}`);
}

/** The typed variables of one action. `result` is the JavaScript for `$$`, and `place` gives that for a `$n`. */
export class TypedScope {
  private readonly slots = new Map<number, { name: string; type: string }>();
  private resultType: string | undefined;
  /** The object whose `_$` the action refers to. */
  private locationHolder: string | undefined;

  constructor(
    private readonly production: Production,
    private readonly typing: Typing,
    private readonly result: string,
    private readonly place: (depth: number) => string,
  ) {}

  /** What stands for a reference, unless that is `text`, its JavaScript. */
  variableFor({ kind, depth, symbol, start, end }: Reference, text: string): string | undefined {
    const { rhs, action } = this.production;
    if (kind === 'location' && text.endsWith('._$')) {
      this.locationHolder = text.slice(0, -'._$'.length);
      return 'yyplace._$';
    }
    if (kind !== 'value') return undefined;
    const written = action?.code.text.slice(start, end) ?? '';
    // Bison's `$<type>1`.
    const tag = /^\$<(.*)>/.exec(written)?.[1];
    if (depth === 'result') return this.resultVariable(tag);
    const type = tag ?? this.typing.values[rhs[rhs.length - 1 - depth] ?? symbol] ?? ANY;
    return this.slot(depth, /^[\w$]+$/.test(written) ? written : `yyvalue${`${depth}`.replace('-', '_')}`, type);
  }

  /** `$$`. In an action function it stays a property, since the action may end by `return`. */
  resultVariable(type?: string): string {
    this.resultType = type ?? this.resultType ?? this.typing.values[this.production.lhs];
    return this.isProperty() ? 'yyresult.$' : '$$';
  }

  /** A block with the variables and then `statements`, which must have been written with `variableFor`. */
  around(statements: Text, grammar: Grammar): Text {
    const { production, typing, place, result, locationHolder } = this;
    const { rhs, span } = production;
    let preset: Text = '';
    if (checksDefault(production, typing)) {
      const first = rhs.length ? this.slot(rhs.length - 1, '$1', typing.values[rhs[0]]) : 'undefined';
      preset = [madeAt(`${this.resultVariable()} = ${first};`, span), '\n'];
    }
    const { resultType } = this;
    const slots = [...this.slots];
    // Entries below the rule outlive the action, and a later one may read what this one assigns to them.
    const written = slots.flatMap(([depth, { name }]) => (depth >= rhs.length ? `${place(depth)} = ${name}; ` : []));
    if (resultType && !this.isProperty()) written.push(`${result} = $$; `);
    const holder = result.slice(0, -'.$'.length);
    const head = this.isProperty()
      ? `const yyresult: { $: ${resultType} } = ${holder};`
      : `let $$: ${resultType} = ${result};`;
    return [
      `{ ${ruleComment(grammar, production)}`,
      resultType ? `${head}\n` : '',
      locationHolder ? `const yyplace: { _$: YYLocation } = ${locationHolder};\n` : '',
      slots.map(([depth, { name, type }]) => `let ${name}: ${type} = ${depth < 0 ? 'undefined!' : place(depth)};\n`),
      preset,
      written.length ? ['try {', statements, '} finally { ', written, '}\n'] : statements,
      '}',
    ];
  }

  private isProperty(): boolean {
    return this.result.endsWith('.$');
  }

  private slot(depth: number, name: string, type: string): string {
    const slot = this.slots.get(depth) ?? { name, type };
    this.slots.set(depth, slot);
    return slot.name;
  }
}
