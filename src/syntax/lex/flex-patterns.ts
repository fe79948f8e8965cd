import { charRange } from '../../characters/char-set';
import { withOtherCases } from '../../characters/unicode';
import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import { classInside } from './char-classes';
import type { Cursor } from './cursor';
import type { Draft, Named, Pattern, PatternReader } from './draft';
import { classSource, codePointSource } from './flex-classes';
import { type FlexNode, FlexParser, type FlexPattern } from './flex-parser';
import { checkLength, checkNesting, ExpansionBudget } from './limits';
import { checkMacroEntry } from './macros';
import { checkRegex } from './regex-source';

const LINE_END = '\\r?\\n';

interface Mode {
  caseless: boolean;
  dotAll: boolean;
  /** The regex has the `i` flag, so that other cases need no spelling out. */
  hasCaseFlag: boolean;
}

/** Thrown where `(?-i:...)` shows that a rule cannot have the `i` flag. */
class CaseMatters extends Error {}

function textSource(codes: number[], spellsCases: boolean): string {
  let source = '';
  for (const code of codes) {
    const cases = spellsCases ? withOtherCases(charRange(code), true) : [];
    source += cases.length > 2 || cases[1] > cases[0] + 1 ? `[${classInside(cases)}]` : codePointSource(code);
  }
  return source;
}

/** flex's patterns, translated to regexes that match by code point. */
export class FlexPatterns implements PatternReader {
  private readonly macros = new Map<string, FlexPattern & Named>();
  private readonly open: string[] = [];
  /** By mode and name, since a macro takes the flags of the place where it is used. */
  private readonly expansions = new Map<string, string>();
  private readonly budget = new ExpansionBudget();
  private depth = 0;

  constructor(private readonly draft: Draft) {}

  define({ name, span }: Named, cursor: Cursor): void {
    cursor.skipOnLine();
    const pattern = new FlexParser(cursor, this.draft).parse();
    cursor.skipOnLine();
    if (!cursor.atLineEnd) {
      throw cursor.refusal('lexer-syntax', cursor.position, `white space has ended the pattern of ${name}`, [
        'To match a space, put it in double quotes. Code goes between "%{" and "%}".',
      ]);
    }
    if (pattern.context) throw new Refusal('invalid-pattern', pattern.span, 'only a rule can have a trailing context');
    if (this.macros.has(name)) this.draft.error('duplicate-macro', span, `${name} is defined twice`);
    this.macros.set(name, { ...pattern, name, span });
  }

  read(cursor: Cursor): Pattern {
    const start = cursor.position;
    if (cursor.take('<<EOF>>')) return { pattern: '$', flags: 'u', endOfInput: true, span: cursor.span(start) };
    // A mistake in an earlier rule may have ended its translation midway.
    this.open.length = this.depth = 0;
    const parsed = new FlexParser(cursor, this.draft).parse();
    this.adoptAnchors(parsed);
    const caseless = this.draft.options.flags === 'i';
    try {
      return this.translate(parsed, { caseless, dotAll: false, hasCaseFlag: caseless });
    } catch (error) {
      if (!(error instanceof CaseMatters)) throw error;
      this.open.length = this.depth = 0;
      return this.translate(parsed, { caseless, dotAll: false, hasCaseFlag: false });
    }
  }

  /** A macro that starts with `^` or ends with `$` anchors the rule that starts or ends with it. */
  private adoptAnchors(rule: FlexPattern): void {
    const first = rule.alternatives[0];
    const last = rule.alternatives[rule.alternatives.length - 1];
    const macroAt = (nodes: FlexNode[], index: number) => {
      const node = nodes[index];
      return node.kind === 'macro' ? this.macros.get(node.name) : undefined;
    };
    const head = macroAt(first, 0);
    const tail = rule.context ? undefined : macroAt(last, last.length - 1);
    if (head?.atLineStart) {
      rule.atLineStart = true;
      first[0] = { kind: 'group', alternatives: head.alternatives };
    }
    if (tail?.atLineEnd) {
      rule.atLineEnd = true;
      last[last.length - 1] = { kind: 'group', alternatives: tail.alternatives };
    }
  }

  private translate({ alternatives, context, atLineStart, atLineEnd, span }: FlexPattern, mode: Mode): Pattern {
    const flags = mode.hasCaseFlag ? 'iu' : 'u';
    const checked = (nodes: FlexNode[][]) => {
      const source = this.alternativesSource(nodes, mode, span);
      this.budget.spend(source.length, span);
      checkRegex(source, flags, span);
      return source;
    };
    const pattern: Pattern = { pattern: checked(alternatives), flags, span };
    if (atLineStart) pattern.atLineStart = true;
    if (context || atLineEnd) pattern.trailingContext = context ? checked(context) : LINE_END;
    return pattern;
  }

  private alternativesSource(alternatives: FlexNode[][], mode: Mode, span: Span): string {
    checkNesting(this.depth++, span, 'the groups and macros of this pattern');
    let source = '';
    for (const [index, nodes] of alternatives.entries()) {
      if (index > 0) source += '|';
      for (const node of nodes) {
        source += this.nodeSource(node, mode, span);
        checkLength(source.length, span);
      }
    }
    this.depth--;
    return source;
  }

  private nodeSource(node: FlexNode, mode: Mode, span: Span): string {
    switch (node.kind) {
      case 'text':
        return textSource(node.codes, mode.caseless && !mode.hasCaseFlag);
      case 'class':
        return classSource(node.terms, mode.caseless, mode.hasCaseFlag);
      case 'dot':
        return mode.dotAll ? '[^]' : '[^\\n]';
      case 'macro':
        return `(?:${this.macroSource(node, mode)})`;
      case 'repeat': {
        const { body, quantifier } = node;
        this.depth++;
        const source = this.nodeSource(body, mode, span);
        this.depth--;
        const needsGroup = body.kind === 'repeat' || (body.kind === 'text' && body.codes.length !== 1);
        return (needsGroup ? `(?:${source})` : source) + quantifier;
      }
      case 'group': {
        const inner = { ...mode, caseless: node.caseless ?? mode.caseless, dotAll: node.dotAll ?? mode.dotAll };
        if (inner.hasCaseFlag && !inner.caseless) throw new CaseMatters();
        return `(?:${this.alternativesSource(node.alternatives, inner, span)})`;
      }
    }
  }

  private macroSource({ name, span }: Named, mode: Mode): string {
    const macro = this.macros.get(name);
    if (!macro) throw new Refusal('undefined-macro', span, `no macro is named ${name}`);
    if (macro.atLineStart || macro.atLineEnd) {
      const place = macro.atLineStart ? 'starts with "^", so it must start' : 'ends with "$", so it must end';
      throw new Refusal('invalid-pattern', span, `the macro ${name} ${place} a rule`);
    }
    const key = `${mode.caseless} ${mode.dotAll} ${mode.hasCaseFlag} ${name}`;
    let source = this.expansions.get(key);
    if (source === undefined) {
      checkMacroEntry(macro, this.open);
      this.open.push(name);
      source = this.alternativesSource(macro.alternatives, mode, macro.span);
      this.open.pop();
      this.budget.spend(source.length, macro.span);
      this.expansions.set(key, source);
    }
    return source;
  }
}
