import { type Problem, type Report, respelling } from '../diagnostics';
import type { Action, Production } from '../grammar/grammar';
import { isPropertyName } from '../grammar/references';
import { nearestName } from '../nearest-name';
import type { CodeToken } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import { blocksOf, type GrammarInput } from './grammar-input';

const MAY_HAVE_NAMES = /[$@][A-Za-z_[<]/;
const NAMED = /^(?:@|\$(?:<.*>)?)\[?([A-Za-z_][\w.-]*)\]?$/;
/** In one action. Each is compared with all the names of its alternative. */
const MAX_NAMES_TRIED = 25;
const DECLARES = new Set(['var', 'let', 'const', 'function']);

type Finding = Pick<Problem, 'code' | 'message' | 'notes' | 'fixes'> & { start: number; end: number; isSure: boolean };

function outOfRange({ code, references }: Action): Finding[] {
  return references
    .filter(
      ({ kind, depth, symbol }) => depth !== 'result' && (depth < 0 || (kind === 'symbol-id' && symbol === undefined)),
    )
    .map(({ start, end, depth }) => {
      const text = code.text.slice(start, end);
      const count = Number(/-?\d+$/.exec(text)?.[0]) + Number(depth);
      const before = count === 1 ? 'only one symbol comes' : `${count > 0 ? `only ${count}` : 'no'} symbols come`;
      return {
        code: 'reference-out-of-range',
        message: `${text} is out of range: ${before} before this action`,
        start,
        end,
        isSure: true,
      };
    });
}

/** The names that begin with a dollar sign and that the grammar's code may declare. */
function dollarVariables(input: GrammarInput): Set<string> {
  const names = new Set(input.grammar.parameters.map(({ name }) => name));
  for (const { tokens } of blocksOf(input)) for (const { text } of tokens) if (text[0] === '$') names.add(text);
  for (const { action } of input.grammar.productions) {
    action?.code.tokens.forEach(({ text }, index, tokens) => {
      if (text[0] !== '$') return;
      const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
      // In strict code an assignment makes no variable, unless it is one of a list of declarations.
      const isBound =
        DECLARES.has(before) || after === '=>' || (after === '=' && (!input.dialect.strictMode || before === ','));
      if (isBound && !action.references.some(({ start }) => start === tokens[index].start)) names.add(text);
    });
  }
  return names;
}

/** Reports references to symbols that an alternative does not have. */
export function checkReferences(input: GrammarInput, report: Report): void {
  const { grammar, dialect } = input;
  let variables: Set<string> | undefined;
  let symbolNames: Set<string> | undefined;

  function unknownName(token: CodeToken, { rhs }: Production, action: Action): Finding | undefined {
    const { code, names = [], namesOutOfSight = [] } = action;
    const { kind, text, start } = token;
    const name = NAMED.exec(text)?.[1];
    if (!name || (text[0] === '@' && /\bclass\b/.test(code.text))) return undefined;
    const isSure = text[0] === '@' || (kind === 'reference' && dialect.namedReferences === 'bison');
    if (kind === 'reference' && !isSure) return undefined;
    const isOutOfSight = namesOutOfSight.includes(name);
    const nearest = isOutOfSight ? undefined : nearestName(name, names);
    if (!isSure) {
      // `$name` is a fine name for a variable, so it takes more to call it a mistake.
      variables ??= dollarVariables(input);
      symbolNames ??= new Set(grammar.symbols.map((symbol) => symbol.name));
      const isParameter = new RegExp(`\\${text}\\b[^()]{0,200}\\)\\s*(?:=>|\\{)`).test(code.text);
      if (variables.has(text) || isParameter || !(nearest || isOutOfSight || symbolNames.has(name.replace(/\d+$/, ''))))
        return undefined;
    }
    const isHidden = rhs.some((id) => grammar.symbols[id].name === name);
    const notes = isHidden ? ['A symbol that has an alias goes by the alias alone.'] : [];
    if (isOutOfSight)
      notes.push('A mid-rule action sees neither the left side nor later symbols. Its own value is $$.');
    const isMistake = isSure || (dialect.namedReferences === 'bison' && (isOutOfSight || !!symbolNames?.has(name)));
    const hint = nearest ? `; did you mean ${text[0]}${nearest}?` : '';
    const message = `${text} names no symbol before this action${hint}`;
    const end = start + text.length;
    const fixes = code.verbatim ? respelling(spanInCode(code, start, end), name, nearest) : [];
    return { code: 'unknown-reference', message, notes, fixes, start, end, isSure: isMistake };
  }

  function unknownNames(production: Production, action: Action): Finding[] {
    const { tokens } = action.code;
    const resolved = new Set(action.references.map(({ start }) => start));
    return tokens
      .filter(({ kind, text, start }, index) => {
        const isCandidate =
          kind === 'reference' || (kind === 'name' && text[0] === '$' && !isPropertyName(tokens, index));
        return isCandidate && !resolved.has(start);
      })
      .slice(0, MAX_NAMES_TRIED)
      .flatMap((token) => unknownName(token, production, action) ?? []);
  }

  // The instances of a template share their actions' code.
  const reported = new Set<unknown>();
  for (const production of grammar.productions) {
    const { action } = production;
    if (!action) continue;
    const findings = outOfRange(action);
    if (MAY_HAVE_NAMES.test(action.code.text)) findings.push(...unknownNames(production, action));
    if (findings.length === 0 || reported.has(action.code)) continue;
    reported.add(action.code);
    for (const { start, end, isSure, ...problem } of findings) {
      report({
        ...problem,
        severity: isSure ? dialect.grammarMistake : 'warning',
        span: spanInCode(action.code, start, end),
      });
    }
  }
}
