import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

/** A Python script whose functions can be called. peer.py says what it must define. */
export interface Peer {
  /** What the script says that it runs, such as "TorchCP 1.2.1". */
  readonly version: string;
  /** Calls one of the script's functions with keyword arguments. One call at a time. */
  call<Result>(name: string, args?: Record<string, unknown>): Promise<Result>;
  close(): void;
}

/**
 * Starts a script under the Python named by UQ_PYTHON (default python3). Where that Python or a module that the
 * script imports is absent, this prints that the peer is not measured and returns undefined. Other failures throw.
 */
export async function startPeer(name: string, script: URL): Promise<Peer | undefined> {
  const python = process.env.UQ_PYTHON || 'python3';
  const runner = fileURLToPath(new URL('peer.py', import.meta.url));
  const child = spawn(python, [runner, fileURLToPath(script)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const started = await new Promise((resolve) => {
    child.once('spawn', () => resolve(true)).once('error', () => resolve(false));
  });
  const notMeasured = (reason: string): undefined => {
    console.log(`${name}: not measured (${reason}). Set UQ_PYTHON to a Python that has it.`);
  };
  if (!started) return notMeasured(`${python} does not start`);

  // A script that has died shows in its missing answer.
  child.stdin.on('error', () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function answer<Result>(): Promise<Result> {
    const { value, done } = await lines.next();
    if (done) throw new Error(`${name} ended without an answer.`);
    return JSON.parse(value);
  }
  const { version, absent } = await answer<{ version: string; absent?: string }>();
  if (absent) return notMeasured(absent);
  return {
    version,
    call(method, keywords = {}) {
      child.stdin.write(`${JSON.stringify({ method, keywords })}\n`);
      return answer();
    },
    close: () => child.stdin.end(),
  };
}
