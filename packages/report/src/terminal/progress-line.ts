import { createLogUpdate } from 'log-update';
import { printable } from './printable.ts';

/** Where progress is written: a terminal, or a log. */
export interface ProgressStream {
  /** Takes text, with its own line ends. */
  write(text: string): unknown;
  /** Whether it is a terminal. */
  isTTY?: boolean;
  /** A terminal's width. */
  columns?: number;
}

/** Seconds between updates. */
const INTERVAL = { terminal: 0.2, log: 10 };

/** Seconds since the process began. */
export function clock(): number {
  return performance.now() / 1000;
}

/** Shows how far a job is. On a terminal it is one line, rewritten. In a log it is a new line every 10 seconds. */
export function progressLine(stream: ProgressStream = process.stderr, now = clock) {
  const terminal = stream.isTTY
    ? createLogUpdate(stream as NodeJS.WriteStream, { showCursor: true })
    : undefined;
  let shownAt = now();
  return {
    /** Replaces the text, unless it was replaced a moment ago. */
    show(text: string): void {
      if (now() - shownAt < (terminal ? INTERVAL.terminal : INTERVAL.log)) return;
      shownAt = now();
      if (terminal) terminal(printable(text));
      else stream.write(`${printable(text)}\n`);
    },
    /** Removes the text from a terminal. */
    clear: (): void => terminal?.clear(),
  };
}
