// A worker of the thread pool, and the shared arrays through which it gets its calls.

/** The words of the `control` array. */
export const Control = {
  /** The job's number times `MAX_CALLS + 1`, plus how many of its calls no thread has reserved yet. */
  ticket: 0,
  /** How many calls have not returned yet. */
  unfinished: 1,
  failed: 2,
  /** How many modules have been sent to the workers. */
  modules: 3,
  /** Workers with this number or a higher one stay out of the job. */
  threads: 4,
  module: 5,
  function: 6,
  calls: 7,
  /** From here on, one word for each call: 1 until a thread takes it. */
  open: 8,
};
/** The most calls in one job. It is also the mask for their number in the ticket. */
export const MAX_CALLS = 1023;
/** The room of one call in the `calls` array: the number of its arguments, and then those. */
export const CALL_LENGTH = 24;
/** Waking a thread takes longer than many kernels do, so one that has just worked looks for more this long. */
const SPIN_MS = 1;

// The program is text, so that there is no file to serve and no bundler can change it.
const PROGRAM = `
const modules = [];
function receive({ control, calls, thread, module, memory }) {
  modules.push(Object.values(new WebAssembly.Instance(module, { env: { memory } }).exports));
  for (let lastWork = performance.now(); ; ) {
    const ticket = Atomics.load(control, ${Control.ticket});
    // A message with another module is waiting, and brings us back here.
    if (Atomics.load(control, ${Control.modules}) > modules.length) return;
    if ((ticket & ${MAX_CALLS}) === 0 || thread >= control[${Control.threads}]) {
      if (performance.now() < lastWork + ${SPIN_MS}) continue;
      Atomics.wait(control, ${Control.ticket}, ticket);
      if (thread < control[${Control.threads}]) lastWork = performance.now();
    } else if (Atomics.compareExchange(control, ${Control.ticket}, ticket, ticket - 1) === ticket) {
      const count = control[${Control.calls}];
      let call = Math.floor((thread * count) / Math.min(count, control[${Control.threads}])) % count;
      while (Atomics.exchange(control, ${Control.open} + call, 0) === 0) call = (call + 1) % count;
      const [args, at] = [[], call * ${CALL_LENGTH}];
      for (let i = 1; i <= calls[at]; i++) args.push(calls[at + i]);
      try {
        modules[control[${Control.module}]][control[${Control.function}]](...args, thread);
      } catch {
        Atomics.store(control, ${Control.failed}, 1);
      }
      if (Atomics.sub(control, ${Control.unfinished}, 1) === 1) Atomics.notify(control, ${Control.unfinished});
      lastWork = performance.now();
    }
  }
}
if (typeof require === 'function') require('node:worker_threads').parentPort.on('message', receive);
else onmessage = ({ data }) => receive(data);`;

/** What the pool needs of a worker. */
export interface PoolWorker {
  postMessage(message: unknown): void;
}

/**
 * Starts a worker that never keeps the process alive. One that cannot start, as under a page's or a process's policy,
 * takes no calls, which leaves them to the other threads.
 */
export function startWorker(): PoolWorker | undefined {
  try {
    const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
    if (!threads) return new Worker(URL.createObjectURL(new Blob([PROGRAM], { type: 'text/javascript' })));
    // The empty options keep the process's loaders and preloaded modules out of the worker.
    const worker = new threads.Worker(PROGRAM, { eval: true, execArgv: [], env: {} });
    worker.on('error', (error) => process.emitWarning(`A worker thread stopped: ${error}`)).unref();
    return worker;
  } catch {
    return undefined;
  }
}
