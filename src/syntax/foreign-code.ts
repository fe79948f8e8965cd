import type { Code } from './code';
import type { Alternative, GrammarTree } from './tree';

const PREPROCESSOR = /^#(?:include|define|ifdef|ifndef|pragma)$/;
const C_TYPE = /^(?:int|char|long|short|unsigned|double|float|bool|struct|typedef|extern|size_t)$/;

function hasPreprocessorLine({ text, tokens }: Code): boolean {
  return tokens.some(
    (token) =>
      PREPROCESSOR.test(token.text) &&
      /^[ \t]*[<"\w]/.test(text.slice(token.start + token.text.length, token.start + 20)),
  );
}

/** Go's and Java's `package a`, and Java's and D's `import a.b` and `import a;`. */
function hasPackageLine({ text, tokens }: Code): boolean {
  return tokens.some(({ text: word, start }, index) => {
    if ((word !== 'package' && word !== 'import') || tokens[index - 1]?.text === '.') return false;
    return /^(?:package +\w+ *[.;\r\n]|import +(?:static +)?\w+[.;]|import \(\s*\n)/.test(
      text.slice(start, start + 80),
    );
  });
}

/** Pairs of tokens that are common in C or Go and that JavaScript and TypeScript never have. */
function hasCSyntax({ text, tokens }: Code): boolean {
  return tokens.some((token, index) => {
    const next = tokens[index + 1];
    if (!next) return false;
    if (token.text === '-' || token.text === ':')
      return /^(?:(?:->|::)[A-Za-z_]|:=)/.test(text.slice(token.start, token.start + 3));
    return (
      C_TYPE.test(token.text) &&
      next.kind === 'name' &&
      !/^(?:in|of|as|instanceof)$/.test(next.text) &&
      text.slice(token.start + token.text.length, next.start) === ' '
    );
  });
}

function actionsOf({ terms, action }: Alternative): Code[] {
  return [...terms, action].flatMap((term) => (term?.kind === 'action' ? [term.code] : []));
}

/** Whether the grammar is evidently written for Bison itself, with code in C or another of its languages. */
export function hasForeignCode(tree: GrammarTree): boolean {
  if (tree.lexer) return false;
  const blocks = [...tree.imports, ...tree.init, ...tree.required, ...tree.prologue, ...tree.epilogue];
  if (tree.foreignDirectives.length > 0 || blocks.some(hasPreprocessorLine) || blocks.some(hasPackageLine)) return true;
  if (!/\.(?:y|yy|ypp|yxx|y\+\+|yacc)$/i.test(tree.span.source.name)) return false;
  return blocks.some(hasCSyntax) || tree.rules.some((rule) => rule.alternatives.flatMap(actionsOf).some(hasCSyntax));
}
