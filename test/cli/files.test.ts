import { once } from 'node:events';
import * as fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decode } from '../../src/decode';
import { giving, project, SUM } from './support';

const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');

const SAVED_AS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE with a mark': (text) => utf16le(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16be(`\ufeff${text}`),
  'UTF-16LE': utf16le,
  'UTF-16BE': utf16be,
  'Windows-1252': windows1252,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'tabs, trailing spaces and no last newline': (text) => text.replaceAll('  ', '\t').replaceAll('\n', '  \n').trimEnd(),
};

describe('reading', () => {
  const files = {
    'mes fichiers/é.jison':
      '%include "début.js"\n%%\ns : words { return $1; } ;\nwords : { $$ = []; }\n  | words WORD { $$.push(sign + $2 + "ü"); } ;\n',
    'mes fichiers/début.js': "var sign = '€';\n",
    'é.jisonlex': "%%\n[ \\t\\n]+  /* skip */\n[a-zé€]+  return 'WORD';\n",
    'in put.txt': 'café\n  €\n',
  };

  it.each(Object.keys(SAVED_AS))('gives the same value for files saved as %s', (form) => {
    const { zubr } = project(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, SAVED_AS[form](text)])),
    );
    const { stdout, stderr } = zubr(['mes fichiers/é.jison', 'é.jisonlex', '--run', 'in put.txt']);
    expect(JSON.parse(stdout)).toEqual(['€caféü', '€€ü']);
    expect(stderr.match(/read as Windows-1252/g)?.length ?? stderr).toBe(form === 'Windows-1252' ? 4 : '');
  });

  it('decodes standard input too', () => {
    expect(project().zubr('sum.jison --run -', { input: utf16le('\ufeff1+2\r\n') }).stdout).toBe('3\n');
  });

  it('names the byte at which it had to guess', () => {
    const message = expect.stringContaining('byte 0xe9 is "é"');
    expect(decode(windows1252('a\nbé'), 'f').warning).toMatchObject({ code: 'not-utf8', line: 2, column: 2, message });
  });

  it('keeps UTF-8 in a file that has one stray byte', () => {
    const { text, warning } = decode(Buffer.concat([Buffer.from('żó\n'), Buffer.of(0xe9)]), 'f');
    expect([text, warning.line]).toEqual(['żó\n\ufffd', 2]);
  });

  it.each(['', 'a\ufffdb', 'a few words\0', '\0\0\0\0'])('takes the UTF-8 text %j as it is', (text) => {
    expect(decode(Buffer.from(text), 'f')).toEqual({ text });
  });

  it.each([
    ['missing.jison', 'cannot read missing.jison: no such file or directory'],
    ['sum.jison .', 'cannot read .: it is a directory'],
    ['sum.jison --run wide.txt', 'cannot read wide.txt: it is in UTF-32; save it as UTF-8'],
    ['sum.jison -o no/sum.js', 'cannot write no/sum.js: the folder no does not exist'],
    ['sum.jison -o sum.jison/a.js', 'cannot write sum.jison/a.js: not a directory'],
  ])('says in one line why %s fails', (args, message) => {
    const { zubr } = project({ 'sum.jison': SUM, 'wide.txt': Buffer.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0) });
    expect(zubr(args)).toEqual({ status: 1, stdout: '', stderr: `zubr: error: ${message}\n` });
  });
});

describe('writing', () => {
  it.each(['g.js', 'g.js -o link.js', 'g.js -o part.js', 'g.js --report g.js'])(
    'refuses to overwrite an input: %s',
    (args) => {
      const files = { 'g.js': `%include "part.js"\n${SUM}`, 'part.js': 'var a;' };
      const { zubr, at, read } = project(files);
      fs.symlinkSync('g.js', at('link.js'));
      expect(zubr(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
      expect([read('g.js'), read('part.js')]).toEqual(Object.values(files));
    },
  );

  it('writes no file if one of them cannot be written', () => {
    const { zubr, read, list } = project({ 'sum.jison': SUM, 'sum.js': 'old', 'sum.d.ts/in-the-way': '' });
    expect(zubr('sum.jison --source-map --dts').status).toBe(1);
    expect([read('sum.js'), list()]).toEqual(['old', ['sum.d.ts', 'sum.jison', 'sum.js']]);
  });

  it('keeps a file’s mode, and writes through links', () => {
    const { zubr, at, read } = project({ 'sum.jison': SUM, 'real/sum.js': 'old' });
    fs.chmodSync(at('real/sum.js'), 0o750);
    fs.symlinkSync('real/sum.js', at('sum.js'));
    fs.symlinkSync('real/new.map', at('sum.js.map'));
    expect(zubr('sum.jison --source-map').status).toBe(0);
    expect([fs.readlinkSync(at('sum.js')), fs.statSync(at('real/sum.js')).mode & 0o777]).toEqual([
      'real/sum.js',
      0o750,
    ]);
    expect([read('real/sum.js').includes('unlucky'), JSON.parse(read('real/new.map')).version]).toEqual([true, 3]);
  });

  it('writes to /dev/stdout without replacing the file behind it', () => {
    const { zubr, at, read } = project({ 'sum.jison': SUM, 'log.js': '// first\n' });
    const log = fs.openSync(at('log.js'), 'a');
    zubr('sum.jison -o /dev/stdout', { stdio: ['ignore', log, 'ignore'] });
    fs.closeSync(log);
    expect(read('log.js')).toMatch(/^\/\/ first\n\/\* Generated.*\nvar sum =/);
  });

  it.each([
    ['g.jison --run g.txt', 'stdout', 0],
    ['g.jison -o -', 'stdout', 0],
    ['g.txt', 'stderr', 1],
  ])('stops quietly when the reader of %s goes away', async (args, stream, exitCode) => {
    const child = project({ 'g.jison': giving('Array(1e6).fill(0)'), 'g.txt': 'x' }).start(args);
    child[stream].destroy();
    const said = child[stream === 'stdout' ? 'stderr' : 'stdout'].toArray();
    expect([(await once(child, 'exit'))[0], await said]).toEqual([exitCode, []]);
  });
});
