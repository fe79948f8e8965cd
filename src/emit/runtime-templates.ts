// The runtime as `scripts/derive-runtime.mjs` leaves it for the linker.
import type * as CoreData from '../runtime/core/data';
import type { ActionScope } from '../runtime/core/loop';
import type * as HostData from '../runtime/hosts/data';
import type * as Exports from '../runtime/hosts/exports';
import type { Features } from '../runtime/hosts/features';
import type { HostRun } from '../runtime/hosts/types';
import type * as ServiceData from '../runtime/services/data';
import type * as EditorData from '../runtime/services/editor/data';
import type * as TreeData from '../runtime/services/tree/data';
import { API_TYPES, RUNTIME } from './runtime.generated';

export type DataName =
  | keyof typeof CoreData
  | keyof typeof ServiceData
  | keyof typeof TreeData
  | keyof typeof EditorData
  | keyof typeof HostData;
export type ExportName = keyof typeof Exports;

/** For each constant that the runtime declares as data, a function that writes its value, if that is used. */
export type RuntimeData = Partial<Record<DataName, () => string>>;

export type Test =
  | { feature: keyof Features }
  | { offer: string }
  | { bound: string }
  | { not: Test }
  | { all: Test[] }
  | { any: Test[] };

export type Template = (
  | string
  /** Another declaration. */
  | { name: string }
  /** The function that the host has bound to a slot. */
  | { slot: string }
  /** No text. The code here needs this member of the lexer. */
  | { mentions: string }
  /** Text for TypeScript output alone. */
  | { typed: string }
  /** The place for the grammar's actions. */
  | { actions: true }
  | { test: Test; yes: Template; no: Template }
)[];

/** One of the four optional fields is set. */
export interface Declaration {
  name: string;
  template?: Template;
  number?: number;
  data?: DataName;
  slots?: Record<string, Template>;
  isLoop?: boolean;
}

export interface Templates {
  /** In an order in which they can run. */
  declarations: Declaration[];
  exports: Record<ExportName, string>;
}

export const runtimeTemplates = (): Templates => RUNTIME as Templates;

/** The types that a module shows, each with those that it needs. */
export const apiTypes = () => API_TYPES as { name: string; text: string; needs: string[] }[];

/** What generated code calls something of the runtime's, where the grammar's names are in scope too. */
export function prefixed(name: string): string {
  return `yy$${name}`;
}

/** A variable of the parse loop. Action functions have the same ones. */
export function loopVariable(name: Exclude<keyof ActionScope, 'yy'>): string {
  return prefixed(name);
}

export function runField(name: keyof HostRun): string {
  return `${loopVariable('run')}.${name}`;
}

/** Collects the runtime's exports that some generated code refers to. */
export class Imports {
  readonly names = new Set<ExportName>();

  refer(name: ExportName): string {
    this.names.add(name);
    return prefixed(runtimeTemplates().exports[name]);
  }

  call(name: ExportName, ...operands: string[]): string {
    return `${this.refer(name)}(${operands.join(', ')})`;
  }
}
