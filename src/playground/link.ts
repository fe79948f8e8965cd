// Work as text for a URL's fragment, which browsers do not send to the server: JSON, deflated, in base64url.
import { isWork, type Work } from './work';

const MAX_BYTES = 20_000_000;

export async function encodeWork(work: Work): Promise<string> {
  const stream = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Gives `undefined` for a link that is cut short, damaged or too large. */
export async function decodeWork(text: string): Promise<Work | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    const work: unknown = await new Response(stream).json();
    return isWork(work) ? work : undefined;
  } catch {
    return undefined;
  }
}
