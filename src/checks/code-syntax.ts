import type { Report } from '../diagnostics';
import type { Code } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import {
  actionPieces,
  blockPiece,
  type Fault,
  framed,
  isFault,
  type Piece,
  parseStatements,
  type Setting,
  unframedIndex,
  withoutTypes,
} from './code-pieces';
import { blocksOf, type GrammarInput } from './grammar-input';

interface Language extends Setting {
  typescript: boolean;
}

const MAX_REPORTED = 25;

/**
 * The engine's own parser is many times faster than a cold acorn, and making a function does not run it. Only what
 * the engine refuses, for a mistake or under a content security policy, goes to acorn, which can say where.
 */
function engineAccepts(text: string, { strict, typescript, module, topLevel }: Language): boolean {
  const plain = typescript ? withoutTypes(text) : text;
  if (isFault(plain) || (module && /\bawait\b/.test(plain))) return false;
  try {
    // Like the top of a module, a block in a static block has no `return`, and no two functions of one name.
    new Function(topLevel ? `class _{static{{${plain}\n}}}` : (strict ? '"use strict";' : ';') + plain);
    return true;
  } catch {
    return false;
  }
}

/** Where `line` starts in `text`, after its indentation. Lines count from 0. */
function startOfLine(text: string, line: number): number {
  const lines = text.split('\n');
  return (
    lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0) + Math.max(0, lines[line]?.search(/\S/) ?? 0)
  );
}

function faultIn(text: string, language: Language): Fault | undefined {
  if (engineAccepts(text, language)) return undefined;
  const plain = language.typescript ? withoutTypes(text) : text;
  if (isFault(plain)) return plain;
  const result = parseStatements(plain, language);
  // acorn looks at exports last, and the name may be one that the rest of the module declares.
  if (!isFault(result) || /^Export .* is not defined/.test(result.message)) return undefined;
  if (text.startsWith(plain.slice(0, result.index))) return result;
  return { ...result, index: startOfLine(text, plain.slice(0, result.index).split('\n').length - 1) };
}

function hasOpenLiteral({ code }: Piece): boolean {
  return code.tokens.at(-1)?.kind === 'invalid';
}

function advice(piece: Piece, index: number, language: Language): string[] {
  const { code, references } = piece;
  if (!language.typescript && !faultIn(framed(piece), { ...language, typescript: true })) {
    return ['If the code is TypeScript, add "%options typescript".'];
  }
  if (
    piece.role === 'block' &&
    !language.module &&
    !faultIn(code.text, { ...language, module: true, topLevel: true })
  ) {
    return ['Only the module types es and ts allow "await" outside a function.'];
  }
  const near = references.find(({ start }) => start === index);
  const reference = near && code.text.slice(near.start, near.end);
  return reference
    ? [`${reference} is a place on the parser's stack: it cannot be declared, nor be a shorthand property.`]
    : [];
}

/** Reports syntax errors in a grammar's code, and code that only sloppy mode allows where the parser is strict. */
export function checkCodeSyntax(input: GrammarInput, report: Report): void {
  const { grammar, dialect } = input;
  if (grammar.options.foreignCode) return;
  const inner = {
    strict: Boolean(input.strict) || dialect.strictMode,
    typescript: Boolean(input.typescript || grammar.options.typescript),
    module: input.strict,
  };
  const outermost = { ...inner, topLevel: inner.module };
  const isWhole = (codes: Code[]) => !faultIn(codes.map(({ text }) => text).join('\n'), outermost);

  const actions = actionPieces(input);
  const batch = [...new Set(actions.map(framed))].join('');
  const suspects = !actions.some(hasOpenLiteral) && engineAccepts(batch, inner) ? [] : actions;
  // One block may open what a later one closes.
  const outer = [...grammar.imports, ...grammar.init, ...grammar.prologue, ...grammar.epilogue];
  const sound = new Set(isWhole(outer) ? outer : []);
  const blocks = blocksOf(input).filter((code) => !sound.has(code));

  let reported = 0;
  for (const piece of [...blocks.map(blockPiece), ...suspects]) {
    const { code, role } = piece;
    const language: Language = outer.includes(code) ? outermost : { ...inner, action: role !== 'block' };
    const fault = faultIn(framed(piece), language);
    if (!fault) continue;
    const sloppyFault = language.strict ? faultIn(framed(piece), { ...language, strict: false }) : fault;
    const { message, index: framedIndex } = sloppyFault ?? fault;
    const index = unframedIndex(piece, framedIndex);
    const token = code.tokens.find(({ start }) => start === index);
    const span = spanInCode(code, index, index + (token?.text.split('\n', 1)[0].length ?? 0));
    const reason =
      index === code.text.trimEnd().length ? 'it ends too early' : message[0].toLowerCase() + message.slice(1);
    const subject = role === 'block' ? 'this code' : 'this action';
    if (sloppyFault) {
      // jison itself evaluates a lexer's actions, and has no strict or typed output to stay compatible with.
      const severity =
        role === 'lexer action' || language.strict || language.typescript ? 'error' : dialect.invalidCode;
      const notes = advice(piece, index, language);
      report({ code: 'code-syntax', severity, span, message: `syntax error in ${subject}: ${reason}`, notes });
    } else {
      const notes = ['The generated parser runs in strict mode, as every ES module does.'];
      report({
        code: 'sloppy-mode',
        severity: 'error',
        span,
        message: `${subject} only works in sloppy mode: ${reason}`,
        notes,
      });
    }
    if (++reported === MAX_REPORTED) return;
  }
}
