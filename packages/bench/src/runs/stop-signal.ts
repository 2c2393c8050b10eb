import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A package manager passes on the signal that the terminal has already sent. That is not a second request. */
const ECHO_MILLISECONDS = 1000;

/** Runs work that SIGINT or SIGTERM asks to stop, and sets the exit code then. A second signal exits at once. */
export async function withStopSignal<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let askedAt: number | undefined;
  const onSignal = (name: (typeof SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[name];
    askedAt ??= performance.now();
    if (performance.now() - askedAt > ECHO_MILLISECONDS) process.exit();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}
