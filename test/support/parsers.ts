import { compile } from '../../src/compile';
import { renderDiagnostic } from '../../src/render';

/** Evaluates the text of a CommonJS module. */
export function evaluate(code) {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', code)(module, module.exports, require);
  return module.exports;
}

/** The exports of the module that a grammar compiles to. */
export function load(grammar, options = {}) {
  const { code, diagnostics } = compile(grammar, options);
  if (!code) throw new Error(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join('\n'));
  return evaluate(code);
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
