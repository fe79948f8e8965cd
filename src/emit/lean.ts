// What `--lean` can leave out of a grammar's module, and what a grammar must then do without.
import { Refusal } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { bindingsOf } from '../syntax/bindings';
import type { Code, CodeToken } from '../syntax/code';
import { codeTokens, spanInCode } from '../syntax/javascript';
import { isVariable } from './code-facts';

const REMEDY = 'Build it without --lean.';

/** The first place where some code refers to the parser object or its constructor. */
function refuseParserObject(codes: Code[]): void {
  const declared = new Set(codes.flatMap((code) => [...bindingsOf(code).all]));
  for (const code of codes) {
    const { tokens } = code;
    tokens.forEach(({ text, start }, at) => {
      if (text !== 'parser' && text !== 'Parser') return;
      const isOfYy = text === 'parser' && tokens[at - 2]?.text === 'yy' && tokens[at - 1].text.endsWith('.');
      if (!isOfYy && (!isVariable(tokens, at) || declared.has(text))) return;
      const span = spanInCode(code, start, start + text.length);
      throw new Refusal('not-lean', span, `a lean module has no ${isOfYy ? 'yy.parser' : text}`, [REMEDY]);
    });
  }
}

export function refuseUnlessLean(grammar: Grammar, dialect: Dialect, hasLexer: boolean, codes: Code[]): void {
  const { span } = grammar.symbols[grammar.start];
  if (dialect.recovery !== 'yacc') {
    throw new Refusal('not-lean', span, `--lean is for the bison dialect, and this grammar's is ${dialect.name}`, [
      REMEDY,
    ]);
  }
  if (!hasLexer) {
    throw new Refusal(
      'not-lean',
      span,
      'this grammar has no lexer, and a lean module has no parser.lexer to assign one to',
      [REMEDY],
    );
  }
  if (grammar.options.debug) {
    throw new Refusal('not-lean', span, 'a lean module has no parser.trace, which the option debug needs', [REMEDY]);
  }
  refuseParserObject(codes);
}

/** Whether `yy`, which holds the lexer, is used otherwise than to reach a member by its name. */
function isPassedOn(tokens: CodeToken[], index: number): boolean {
  return !/^(?:\??\.|:)$/.test(tokens[index + 1]?.text) || tokens[index - 1]?.text === '?';
}

/**
 * The members of the lexer that generated code uses, or undefined if the lexer is passed on to where that cannot be
 * seen. `lexerCode` is the function of the lexer's actions, in which `this` is the lexer too.
 */
export function lexerMembersIn(lexerCode: string, codes: Code[]): Set<string> | undefined {
  const members = new Set<string>();
  // The function's own parameters are no use of the lexer.
  const own = [...codeTokens(lexerCode.slice(lexerCode.indexOf('{')).replace(/^void .*$/gm, ''))];
  for (const tokens of [own, ...codes.map((code) => code.tokens)]) {
    for (const [at, { text }] of tokens.entries()) {
      if (text === 'yy' && isPassedOn(tokens, at)) return undefined;
      if (text !== 'lexer' && !(tokens === own && (text === 'this' || text === 'yy_'))) continue;
      const [next, name] = [tokens[at + 1]?.text, tokens[at + 2]];
      if (next === '.' || next === '?.') members.add(name?.text);
      else if (next === '[' && name?.kind === 'string') members.add(name.text.slice(1, -1));
      else if (next === 'as' && name?.text === 'never') members.add('yytext');
      else return undefined;
    }
  }
  return members;
}
