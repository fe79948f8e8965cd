import { bindingsOf } from './bindings';
import type { Code } from './code';
import { codeAt } from './javascript';
import type { Reading } from './reading';
import type { GrammarTree, Name, ParameterDeclaration } from './tree';

/** `{name}` or `{name: Type}`. Anything else is a declaration in C. */
function bracedParameter({ tokens, span }: Code): ParameterDeclaration | undefined {
  const [first, second] = tokens;
  if (first?.kind !== 'name' || (second && second.text !== ':') || tokens[2]?.text === ':') return undefined;
  const type = second && codeAt({ ...span, start: span.start + (tokens[2] ?? second).start });
  return { name: first.text, span, type };
}

/** Reads `%parse-param`, `%lex-param` or `%param`. */
export function readParameters({ scanner, tree }: Reading, directive: Name): void {
  const seenBy = directive.name === 'lex-param' ? 'lexer' : directive.name === 'param' ? 'both' : 'parser';
  scanner.advance();
  do {
    const { code } = scanner;
    if (scanner.accept('braces')) {
      const parameter = bracedParameter(code);
      if (parameter) tree.parameters.push({ ...parameter, seenBy });
      else tree.foreignDirectives.push({ name: directive.name, span: code.span });
    } else {
      const type = scanner.accept('type') ? code : undefined;
      tree.parameters.push({ ...scanner.name('the name of a parameter'), type, seenBy });
    }
    scanner.accept(',');
  } while (scanner.at('name') || scanner.at('string') || scanner.at('braces') || scanner.at('type'));
}

/**
 * The further arguments of `parse`, in order. `%lex-param` hands the lexer a name that is in scope: another parameter
 * or a variable of the grammar's. If there is no such name, it is one more argument, after the others.
 */
export function argumentsOfParse(tree: GrammarTree): (ParameterDeclaration & { inLexer: boolean })[] {
  const { parameters, imports, init, required, prologue, epilogue } = tree;
  const ofParser = parameters.filter(({ seenBy }) => seenBy !== 'lexer');
  const ofLexer = parameters.filter(({ seenBy }) => seenBy === 'lexer');
  const blocks = ofLexer.length > 0 ? [...imports, ...init, ...required, ...prologue, ...epilogue] : [];
  const inScope = new Set([
    ...ofParser.map(({ name }) => name),
    ...blocks.flatMap((code) => [...bindingsOf(code).outer]),
  ]);
  return [...ofParser, ...ofLexer.filter(({ name }) => !inScope.has(name) && inScope.add(name))].map((parameter) => ({
    ...parameter,
    inLexer: parameter.seenBy === 'both' || ofLexer.some(({ name }) => name === parameter.name),
  }));
}
