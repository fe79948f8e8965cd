// The script of the sandboxed frame. A worker made from a blob inherits the frame's content security policy, whereas
// one loaded from a URL would have only the headers of whatever host serves it.

/** runner.ts, bundled. */
declare const RUNNER_SCRIPT: string;

const runnerUrl = URL.createObjectURL(new Blob([RUNNER_SCRIPT], { type: 'text/javascript' }));
let worker: Worker | undefined;

// Each message from the page ends the worker, and one with a port starts another on that port.
window.addEventListener('message', ({ source, ports }) => {
  if (source !== window.parent) return;
  worker?.terminate();
  worker = ports.length > 0 ? new Worker(runnerUrl) : undefined;
  worker?.postMessage(null, [...ports]);
});

export {};
