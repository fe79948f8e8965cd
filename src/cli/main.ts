#!/usr/bin/env node
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { compileWith } from '../compile';
import type { CompileOptions } from '../options';
import { renderDiagnostic } from '../render';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    outfile: { type: 'string', short: 'o' },
    'module-type': { type: 'string', short: 'm' },
    'parser-type': { type: 'string', short: 'p' },
    dialect: { type: 'string' },
  },
});
const [filename, lexerFilename] = positionals;
const name = basename(values.outfile ?? filename).replace(/\..*/, '');
const { code, diagnostics } = compileWith(readFileSync(filename, 'utf8'), {
  filename,
  lexerFilename,
  lexer: lexerFilename && readFileSync(lexerFilename, 'utf8'),
  dialect: values.dialect,
  type: values['parser-type'],
  moduleType: values['module-type'],
  moduleName: name,
} as CompileOptions);
for (const diagnostic of diagnostics) console.error(renderDiagnostic(diagnostic));
if (code) writeFileSync(values.outfile ?? `${name}.js`, code);
else process.exitCode = 1;
