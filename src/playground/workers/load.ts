import type { ParserObject } from '../../runtime/services/types';

type Require = (name: string) => unknown;

export function refuseModule(name: string): never {
  throw new Error(`The playground cannot load the module ${name}.`);
}

/** Stands in for any module, so that code which uses one can load. Its members and its calls give itself. */
export function emptyModule(): unknown {
  // biome-ignore lint/complexity/useArrowFunction: `new` and `extends` need a constructor
  const anything: object = new Proxy(function () {}, {
    get(_, key) {
      if (key === Symbol.toPrimitive) return () => '';
      return key === Symbol.iterator ? () => [].values() : anything;
    },
    set: () => true,
    apply: () => anything,
    construct: () => anything,
  });
  return anything;
}

const loaded = new Map<Require, ParserObject>();

/** A worker serves one grammar, so it loads one parser for each way to treat imports. */
export function loadParser(code: string, require: Require): ParserObject {
  let parser = loaded.get(require);
  if (!parser) {
    const module = { exports: {} as { parser: ParserObject } };
    const { exports } = module;
    new Function('module', 'exports', 'require', code)(module, exports, require);
    parser = exports.parser;
    loaded.set(require, parser);
  }
  parser.trace = () => {};
  return parser;
}
