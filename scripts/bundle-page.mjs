// What the builds of the report and of the playground have in common.
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A script or style sheet with all that it imports, and the paths of those files. */
export function bundle(entry, options = {}) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: 'es2022',
    // Only declaration files need it, and no page writes those.
    external: ['@babel/parser'],
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** How a content security policy names an inline script or style. */
export function hashSource(text) {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** Puts each value in place of the comment `<!-- name -->`. */
export function fill(template, values) {
  return template.replace(/<!-- (\w+) -->/g, (comment, name) => values[name] ?? comment);
}

export function policyElement(policy) {
  return `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; ${policy}">`;
}
