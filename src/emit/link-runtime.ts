// Makes one module's runtime from the templates: settles their tests, binds their slots, follows the names that remain,
// and drops the rest.
import type { Features } from '../runtime/hosts/features';
import {
  apiTypes,
  type Declaration,
  type ExportName,
  prefixed,
  type RuntimeData,
  runtimeTemplates,
  type Template,
  type Templates,
  type Test,
} from './runtime-templates';

export interface LinkRequest {
  /** The exports that the module's other code refers to. */
  roots: Iterable<ExportName>;
  /** The export that binds the slots. */
  host: ExportName;
  /** Those that are missing are off. */
  features: Partial<Features>;
  data: RuntimeData;
  typed?: boolean;
  /** For a lean module, the members of the lexer that the grammar's code mentions. Any other has all members. */
  members?: Set<string>;
}

export interface Linked {
  /** An expression for an array of what the grammar's scope needs from the runtime, and the names for its entries. */
  expression: string;
  names: string[];
  /** The declaration of the parse loop, cut at the place for the grammar's actions. It is empty if it is no root. */
  loop: string[];
}

const ACTIONS_PLACE = '\0';

/** Indents each line by the brackets that are open, since folding leaves the source's indentation in disorder. */
function indented(text: string): string {
  let depth = 0;
  const lines = text.split('\n').map((line) => line.trim());
  const shown = lines.filter(Boolean).map((line) => {
    if (/^[}\])]/.test(line)) depth = Math.max(depth - 1, 0);
    const indentation = '\t'.repeat(depth);
    if (/[{[(](?: void [^;]*;)?$/.test(line)) depth++;
    return indentation + line;
  });
  return shown.join('\n');
}

/** One pass over the templates, with a fixed set of members on offer. */
class Linker {
  readonly mentioned = new Set<string>();
  private readonly byName: Map<string, Declaration>;
  private readonly slots: Record<string, Template>;
  private readonly needed = new Set<string>();
  /** What the grammar's scope refers to. */
  private readonly shared = new Set<string>();
  private isInLoop = false;

  constructor(
    private readonly templates: Templates,
    private readonly request: LinkRequest,
  ) {
    this.byName = new Map(templates.declarations.map((declaration) => [declaration.name, declaration]));
    this.slots = this.declarationOf(templates.exports[request.host]).slots ?? {};
  }

  link(): Linked {
    const { declarations, exports } = this.templates;
    let loop: string[] = [];
    this.isInLoop = true;
    for (const root of this.request.roots) {
      const { name, template = [], isLoop } = this.declarationOf(exports[root]);
      if (isLoop) loop = indented(this.fill(template)).split(ACTIONS_PLACE);
      else this.referTo(name);
    }
    this.isInLoop = false;
    const texts = new Map<string, string>();
    // The set grows while it is walked.
    for (const name of this.needed) texts.set(name, this.textOf(this.declarationOf(name)));
    const body = declarations.flatMap(({ name }) => texts.get(name) ?? []).join('\n');
    const expression = `(function () {\n'use strict';\n${body}\nreturn [${[...this.shared].join(', ')}];\n})()`;
    return { expression, names: [...this.shared].map(prefixed), loop };
  }

  private declarationOf(name: string): Declaration {
    return this.byName.get(name) as Declaration;
  }

  private textOf(declaration: Declaration): string {
    const { name, template } = declaration;
    if (template) return indented(this.fill(template));
    return `const ${name}${this.request.typed ? ': YYAny' : ''} = ${this.valueOf(declaration)};`;
  }

  private valueOf({ name, data }: Declaration): string {
    const write = data && this.request.data[data];
    if (!write) throw new Error(`The runtime refers to ${name}, which this module does not have.`);
    return write();
  }

  /** Numbers stand where they are used. In JavaScript, so do packed strings, each of which is read once. */
  private referTo(name: string): string {
    const declaration = this.declarationOf(name);
    const { number, data, isLoop } = declaration;
    if (number !== undefined) return number < 0 ? `(${number})` : `${number}`;
    if (data && !this.request.typed && /^packed|^[A-Z_]+$/.test(data)) return this.valueOf(declaration);
    if (!isLoop) this.needed.add(name);
    if (!isLoop && this.isInLoop) this.shared.add(name);
    return this.isInLoop ? prefixed(name) : name;
  }

  /** A slot's binding, with the choices in it made. It is empty for `undefined`. */
  private binding(template: Template = []): Template {
    return template.flatMap((piece): Template => {
      if (typeof piece === 'object' && 'test' in piece)
        return this.binding(this.holds(piece.test) ? piece.yes : piece.no);
      return piece === 'undefined' ? [] : [piece];
    });
  }

  private holds(test: Test): boolean {
    if ('feature' in test) return !!this.request.features[test.feature];
    if ('offer' in test) return this.request.members?.has(test.offer) ?? true;
    if ('bound' in test) return this.binding(this.slots[test.bound]).length > 0;
    if ('not' in test) return !this.holds(test.not);
    return 'all' in test ? test.all.every((each) => this.holds(each)) : test.any.some((each) => this.holds(each));
  }

  private fill(template: Template): string {
    let text = '';
    for (const piece of template) {
      if (typeof piece === 'string') text += piece;
      else if ('name' in piece) text += this.referTo(piece.name);
      else if ('test' in piece) text += this.fill(this.holds(piece.test) ? piece.yes : piece.no);
      else if ('typed' in piece) text += this.request.typed ? piece.typed : '';
      else if ('mentions' in piece) this.mentioned.add(piece.mentions);
      else if ('actions' in piece) text += ACTIONS_PLACE;
      else text += this.callee(piece.slot);
    }
    return text;
  }

  /** A slot's function may take fewer arguments than the slot is given, which TypeScript would refuse. */
  private callee(slot: string): string {
    const name = this.fill(this.binding(this.slots[slot]));
    if (!name) throw new Error(`The runtime calls the slot ${slot}, which this module has not bound.`);
    return this.request.typed ? `(${name} as YYAny)` : name;
  }
}

/** A member of the lexer that is kept may mention further ones, so linking is repeated until none is added. */
export function linkRuntime(request: LinkRequest, templates = runtimeTemplates()): Linked {
  for (let { members } = request; ; ) {
    const linker = new Linker(templates, { ...request, members });
    const linked = linker.link();
    const kept = members;
    if (!kept || [...linker.mentioned].every((name) => kept.has(name))) return linked;
    members = new Set([...kept, ...linker.mentioned]);
  }
}

/** The declarations of these types of `runtime/services/api.ts`, and of those that they need. */
export function linkTypes(roots: string[]): string {
  const types = apiTypes();
  const needed = new Set(roots);
  // The set grows while it is walked.
  for (const name of needed)
    for (const other of types.find((type) => type.name === name)?.needs ?? []) needed.add(other);
  return types.flatMap(({ name, text }) => (needed.has(name) ? text : [])).join('\n');
}
