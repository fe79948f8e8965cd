// The ways for work to leave the page: as a file, and as a link.
import type { ModuleType } from '../options';
import { byId, html, replaceContent } from '../report/page/dom';
import { remoteCompiler } from './connections';
import { encodeWork } from './link';
import { baseName, LINK_PREFIX } from './shelf';
import type { Work } from './work';

export type Format = ModuleType | 'report';

const EXTENSIONS: Record<Format, string> = {
  es: 'mjs',
  commonjs: 'cjs',
  ts: 'ts',
  amd: 'js',
  js: 'js',
  report: 'html',
};
const DOWNLOAD_LIFETIME = 60_000;

/** Rejects with the reason if there is nothing to download. */
export async function download(work: Work, format: Format): Promise<void> {
  // A worker of its own, which an edit does not stop.
  const compiler = remoteCompiler();
  const result = await compiler.call('generate', { work, format }).finally(() => compiler.stop());
  if (result?.code === undefined) {
    const error = result?.diagnostics.find(({ severity }) => severity === 'error');
    throw new Error(`Line ${error?.line}: ${error?.message}`);
  }
  const href = URL.createObjectURL(new Blob([result.code], { type: 'application/octet-stream' }));
  const name = baseName(work.files[0].name).replace(/\.[^.]*$/, '');
  html('a', { href, download: `${name}.${EXTENSIONS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
}

/** The work without the folder of its grammar, which is nobody else's business. */
function withoutFolder(work: Work): Work {
  const folder = work.files[0].name.replace(/[^\\/]*$/, '');
  const shorten = (name: string) => (name.startsWith(folder) ? name.slice(folder.length) : name);
  const files = work.files.map(({ name, text }) => ({ name: shorten(name), text }));
  return { ...work, files, lexer: work.lexer && shorten(work.lexer) };
}

export async function share(work: Work): Promise<void> {
  const field = byId<HTMLInputElement>('link');
  field.value = new URL(`#${LINK_PREFIX}${await encodeWork(withoutFolder(work))}`, location.href).href;
  replaceContent(byId('copied'));
  byId<HTMLDialogElement>('sharing').showModal();
  field.select();
  field.scrollLeft = 0;
  // Without leave to use the clipboard, the link is selected and ready to copy.
  const isCopied = await navigator.clipboard?.writeText(field.value).then(
    () => true,
    () => false,
  );
  replaceContent(byId('copied'), isCopied && 'Copied to the clipboard.');
}
