import { html } from '../report/page/dom';
import { Remote } from './remote';
import type { Compiler } from './workers/compiler';
import type { Runner } from './workers/runner';

const COMPILE_LIMIT_SECONDS = 120;
const RUN_LIMIT_SECONDS = 5;

export function remoteCompiler(): Remote<Compiler> {
  return new Remote(() => {
    const worker = new Worker('compiler.js');
    return { endpoint: worker, close: () => worker.terminate() };
  }, COMPILE_LIMIT_SECONDS);
}

/** The runner lives in a sandboxed frame, whose origin has no storage and whose policy allows no request. */
export function remoteRunner(): Remote<Runner> {
  const frame = html('iframe', { src: 'sandbox.html', sandbox: 'allow-scripts', hidden: '' });
  const loaded = new Promise((resolve) => frame.addEventListener('load', resolve));
  const send = (ports: MessagePort[]) => loaded.then(() => frame.contentWindow?.postMessage(null, '*', ports));
  document.body.append(frame);
  return new Remote(() => {
    const { port1, port2 } = new MessageChannel();
    send([port2]);
    return {
      endpoint: port1,
      close() {
        port1.close();
        send([]);
      },
    };
  }, RUN_LIMIT_SECONDS);
}
