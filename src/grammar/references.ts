import type { Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Code, CodeToken } from '../syntax/code';
import { codeFor, spanInCode } from '../syntax/javascript';
import type { ActionTerm } from '../syntax/tree';
import type { FlatAlternative, Use } from './flat';
import type { Action, Reference, SymbolId } from './grammar';
import type { SymbolTable } from './symbols';

/** For each name, the positions that it may mean, from 1. The left side is at 0. */
type Names = Map<string, number[]>;

/** What a reference says by itself. With neither a number nor a name, it is the result. */
interface Form {
  kind: Reference['kind'];
  number?: number;
  name?: string;
  /** It has a type or square brackets. */
  isBisons: boolean;
}

const PARTS = /^(\$(?:<.*>)?|@|##?)(?:(-?\d+)|\$|\[(.*)\]|(.*))$/;
const KINDS: Record<string, Reference['kind']> = { $: 'value', '@': 'location', '#': 'symbol-id', '##': 'stack-index' };

const ownName = (use: Use): string => use.writtenAs ?? use.name;

function addName(names: Names, name: string, position: number): number {
  const positions = names.get(name) ?? [];
  names.set(name, positions);
  return positions.push(position);
}

const NAMING: Record<Dialect['namedReferences'], (rhs: Use[], resultName: string | undefined) => Names> = {
  first(rhs) {
    const names: Names = new Map();
    const counts = new Map<string, number>();
    for (const [index, use] of rhs.entries()) {
      const name = use.alias ?? ownName(use);
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      if (!names.has(name)) names.set(name, [index + 1]);
      names.set(name + count, [index + 1]);
    }
    return names;
  },
  unique(rhs) {
    const names: Names = new Map();
    const written = rhs.map((use) => [...new Set([use.alias ?? ownName(use), ownName(use)])]);
    // Where a symbol is called e1, no e gets a number.
    const numbered = new Set(written.flat().flatMap((name) => /^(.*\D)\d+$/.exec(name)?.[1] ?? []));
    for (const [index, own] of written.entries()) {
      for (const name of own) {
        const count = addName(names, name, index + 1);
        if (!numbered.has(name) && !/\d$/.test(name)) names.set(name + count, [index + 1]);
      }
    }
    return names;
  },
  bison(rhs, resultName) {
    const names: Names = new Map();
    if (resultName) addName(names, resultName, 0);
    for (const [index, use] of rhs.entries()) {
      if (use.alias || use.writtenAs || !use.quote) addName(names, use.alias ?? ownName(use), index + 1);
    }
    return names;
  },
};

/** What an action after these symbols can put after `$`. */
export function namesInSight(dialect: Dialect, rhs: Use[], resultName: string | undefined): Names {
  return NAMING[dialect.namedReferences](rhs, resultName);
}

export function formOf(text: string): Form {
  const [, sign, digits, bracketed, plain] = PARTS.exec(text) ?? [];
  return {
    kind: KINDS[sign] ?? 'value',
    number: digits ? Number(digits) : undefined,
    name: bracketed ?? plain,
    isBisons: bracketed !== undefined || sign[1] === '<',
  };
}

/** Whether the name at `index` follows a dot or is a key in an object. */
export function isPropertyName(tokens: CodeToken[], index: number): boolean {
  const before = index > 0 ? tokens[index - 1].text : '';
  return before === '.' || before === '?.' || ((before === '{' || before === ',') && tokens[index + 1]?.text === ':');
}

export const isTokenId = (text: string): boolean => text.length > 2 && text[0] === '#' && text.endsWith('#');

/** Finds what the references in code stand for. */
export class ReferenceResolver {
  private readonly forms = new Map<string, Form>();
  /** The instances of a template share their actions' code, and one report is enough. */
  private readonly reported = new Set<CodeToken>();

  constructor(
    private readonly table: SymbolTable,
    private readonly dialect: Dialect,
    private readonly report: Report,
  ) {}

  resolve({ code, expression }: ActionTerm, { rhs, within, resultName }: FlatAlternative, lhs: SymbolId): Action {
    const { dialect, table } = this;
    const visible = within ? within.rhs.slice(0, within.position) : rhs;
    const length = visible.length || (dialect.emptyCountsAsSymbol && !within ? 1 : 0);
    const references: Reference[] = [];
    const { tokens } = code;
    let names: Names | undefined;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      const { text, start } = token;
      if (token.kind !== 'reference' && (token.kind !== 'name' || text[0] !== '$' || isPropertyName(tokens, index)))
        continue;
      const end = start + text.length;
      if (text[0] === '#' && !dialect.ghoActions) continue;
      if (isTokenId(text)) {
        references.push({ start, end, kind: 'symbol-id', depth: 'result', symbol: this.namedId(code, token) });
        continue;
      }
      const { kind, number, name, isBisons } = this.formOf(text);
      if (isBisons && dialect.namedReferences !== 'bison') continue;
      let position = number;
      if (name !== undefined) {
        names ??= namesInSight(dialect, visible, resultName);
        const positions = names.get(name);
        if (!positions) continue;
        if (positions.length > 1) this.reportAmbiguity(code, token, positions);
        position = positions[0] || undefined;
      } else if (number === 0 && kind === 'location' && dialect.locationZero === 'result') {
        position = undefined;
      }
      if (position === undefined) {
        references.push({ start, end, kind, depth: 'result', symbol: lhs });
      } else {
        const use: Use | undefined = visible[position - 1];
        references.push({ start, end, kind, depth: length - position, symbol: use && table.idOf(use) });
      }
    }
    const namesOutOfSight = names &&
      within && [...namesInSight(dialect, within.rhs.slice(within.position + 1), within.resultName).keys()];
    return { code, references, expression, names: names && [...names.keys()], namesOutOfSight };
  }

  /** Code outside actions, with the id in place of each `#TOKEN#`. */
  withTokenIds(code: Code): Code {
    const ids = this.dialect.ghoActions
      ? code.tokens.filter(({ kind, text }) => kind === 'reference' && isTokenId(text))
      : [];
    if (ids.length === 0) return code;
    let text = '';
    for (const token of ids) {
      text += code.text.slice(text.length, token.start) + String(this.namedId(code, token)).padEnd(token.text.length);
    }
    return codeFor(text + code.text.slice(text.length), code.span);
  }

  private formOf(text: string): Form {
    let form = this.forms.get(text);
    if (!form) this.forms.set(text, (form = formOf(text)));
    return form;
  }

  private namedId(code: Code, { text, start }: CodeToken): SymbolId {
    const name = text.slice(1, -1);
    const id = this.table.idOf({ name });
    if (id !== undefined) return id;
    const span = spanInCode(code, start, start + text.length);
    this.report({ code: 'unknown-reference', severity: 'error', span, message: `no rule uses a symbol named ${name}` });
    return 0;
  }

  private reportAmbiguity(code: Code, token: CodeToken, positions: number[]): void {
    if (this.reported.has(token)) return;
    this.reported.add(token);
    const { text, start } = token;
    this.report({
      code: 'ambiguous-reference',
      severity: 'error',
      span: spanInCode(code, start, start + text.length),
      message: `${text} could mean ${positions.map((position) => `$${position || '$'}`).join(' or ')}`,
      notes: ['Give the symbol that you mean an alias, as in expression[left], or refer to it by number.'],
    });
  }
}
