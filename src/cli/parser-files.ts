import { basename, dirname, extname, join, relative, sep } from 'node:path';
import type { CompileResult } from '../options';
import { isStream, type Output, realPath, withoutExtension } from './outputs';

/** A source map names files by URLs that are relative to itself. Node follows symbolic links before it reads those. */
function relativeUrl(folder: string, path: string): string {
  const escaped = (part: string) => part.replace(/[%#?\s]/g, encodeURIComponent);
  const target = join(realPath(dirname(path)), basename(path));
  return relative(realPath(folder), target).split(sep).map(escaped).join('/');
}

function mapBeside(outfile: string, map: string): string {
  const parsed: { sources: string[] } = JSON.parse(map);
  const [folder, file] = isStream(outfile) ? ['.'] : [dirname(outfile), basename(outfile)];
  return JSON.stringify({ ...parsed, file, sources: parsed.sources.map((source) => relativeUrl(folder, source)) });
}

function declarationsPath(outfile: string): string {
  const [, kind = ''] = /^\.([cm])js$/.exec(extname(outfile)) ?? [];
  return `${withoutExtension(outfile)}.d.${kind}ts`;
}

/** The parser, its source map and its declarations. A parser that goes to a stream has its map inside it. */
export function parserFiles(outfile: string, { code = '', map, dts }: CompileResult): Output[] {
  const parser = { path: outfile, text: code };
  const outputs = [parser];
  if (map !== undefined) {
    const text = mapBeside(outfile, map);
    const url = isStream(outfile)
      ? `data:application/json;base64,${Buffer.from(text).toString('base64')}`
      : relativeUrl(dirname(realPath(outfile)), `${outfile}.map`);
    // In two pieces, so that no tool takes it for this file's own.
    parser.text += `//# source${'MappingURL'}=${url}\n`;
    if (!isStream(outfile)) outputs.push({ path: `${outfile}.map`, text });
  }
  if (dts !== undefined) outputs.push({ path: declarationsPath(outfile), text: dts });
  return outputs;
}
