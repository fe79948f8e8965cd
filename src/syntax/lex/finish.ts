import { type Fix, respelling } from '../../diagnostics';
import { nearestName } from '../../nearest-name';
import type { Span } from '../../source';
import { codeFor } from '../javascript';
import type { Draft, DraftRule, Named } from './draft';
import { checkRuleCount } from './limits';
import type { Layout, LexerRule, LexerSpec, Matching, StartCondition } from './spec';

function undeclared({ name, span }: Named, draft: Draft): StartCondition {
  const message = `the start condition ${name} is not declared`;
  const fix = `Declare it before the first "%%", with "%x ${name}" or "%s ${name}".`;
  const fixes = [
    ...respelling(span, name, nearestName(name, draft.conditions.keys())),
    ...['%x', '%s'].map((directive): Fix => ({ kind: 'declare-in-lexer', text: `${directive} ${name}` })),
  ];
  const problem = { code: 'undeclared-condition', span, notes: [fix], fixes };
  if (draft.dialect.undeclaredCondition === 'error') draft.report({ ...problem, severity: 'error', message });
  else draft.report({ ...problem, severity: 'warning', message: `${message}, so it is taken as exclusive` });
  return { name, inclusive: false, rules: [], span };
}

function startConditions(rules: DraftRule[], draft: Draft, span: Span): StartCondition[] {
  const byName = new Map<string, StartCondition>([['INITIAL', { name: 'INITIAL', inclusive: true, rules: [], span }]]);
  for (const [name, declared] of draft.conditions) {
    if (name !== 'INITIAL') byName.set(name, { name, ...declared, rules: [] });
  }
  const endRules = rules.filter((rule) => rule.pattern.endOfInput);
  const withOwnEndRule = new Set(endRules.flatMap(({ conditions }) => conditions.map(({ name }) => name)));
  const inclusive = [...byName.values()].filter((condition) => condition.inclusive);

  const targetsOf = ({ conditions, pattern }: DraftRule): StartCondition[] => {
    if (conditions.length === 0) {
      return pattern.endOfInput ? [...byName.values()].filter(({ name }) => !withOwnEndRule.has(name)) : inclusive;
    }
    const named = new Set<StartCondition>();
    for (const written of conditions) {
      if (written.name === '*') continue;
      if (!byName.has(written.name)) byName.set(written.name, undeclared(written, draft));
      named.add(byName.get(written.name) as StartCondition);
    }
    return [...(conditions.some(({ name }) => name === '*') ? byName.values() : named)];
  };
  rules.forEach((rule, index) => {
    checkRuleCount(rules.length, byName.size, rule.pattern.span);
    for (const condition of targetsOf(rule)) condition.rules.push(index);
  });
  return [...byName.values()];
}

function layoutOf(draft: Draft): Layout | undefined {
  const { indent, brackets } = draft;
  if (!indent) {
    if (brackets) draft.error('invalid-layout', brackets.span, '%brackets has no effect without %indent');
    return undefined;
  }
  const { tokens, span } = indent;
  if (tokens.length !== 3 || new Set(tokens).size !== 3) {
    draft.error('invalid-layout', span, '%indent takes three different tokens, as in "%indent INDENT DEDENT NEWLINE"');
    return undefined;
  }
  const layout: Layout = { indent: tokens[0], dedent: tokens[1], newline: tokens[2], brackets: [], span };

  if (brackets) layout.bracketsSpan = brackets.span;
  const paired = brackets?.tokens ?? [];
  for (let index = 1; index < paired.length; index += 2) layout.brackets.push([paired[index - 1], paired[index]]);
  if (brackets && (paired.length % 2 === 1 || layout.brackets.some(([open, close]) => open === close))) {
    draft.error(
      'invalid-layout',
      brackets.span,
      '%brackets takes pairs: an opening token, then another that closes it',
    );
  }

  const width = draft.options.get('indent-width');
  if (typeof width === 'number' && Number.isInteger(width) && width > 0) layout.width = width;
  else if (width !== undefined) draft.error('invalid-layout', span, 'indent-width must be a whole number above 0');
  return layout;
}

function lexerRule({ pattern: read, action, implicit }: DraftRule): LexerRule {
  const rule: LexerRule = { pattern: read.pattern, flags: read.flags, action, span: read.span };
  if (read.unanchored !== undefined) rule.unanchored = read.unanchored;
  if (read.atLineStart) rule.atLineStart = true;
  if (read.trailingContext !== undefined) rule.trailingContext = read.trailingContext;
  if (implicit) rule.implicit = true;
  return rule;
}

/** Settles what depends on the lexer as a whole. */
export function finish(draft: Draft, span: Span): LexerSpec {
  const { options, actionPrelude, prologue, epilogue } = draft;
  const rules = [...draft.rules];
  let matching: Matching = draft.dialect.matching;
  if (matching === 'first' && options.get('flex')) {
    if (!options.get('backtrack_lexer')) matching = 'longest-rule';
    const end = { ...span, start: span.end };
    const echo = draft.dialect.patternSyntax === 'gho' ? 'console.log("", yytext);' : 'console.log(yytext);';
    const pattern = { pattern: '.', flags: options.flags, span: end };
    rules.push({ conditions: [], pattern, action: codeFor(echo, end), implicit: true });
  }
  const layout = layoutOf(draft);
  return {
    rules: rules.map(lexerRule),
    conditions: startConditions(rules, draft, span),
    matching,
    options: options.toRecord(),
    ...(layout && { layout }),
    actionPrelude,
    prologue,
    epilogue,
    span,
  };
}
