/** Where progress is written: a terminal, or a log. */
export interface ProgressStream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Shows how far a job is. */
export interface ProgressLine {
  show(text: string): void;
  clear(): void;
}

/** Seconds between updates. */
const INTERVAL = { terminal: 0.2, log: 10 };

/** Seconds since the process began. */
export function clock(): number {
  return performance.now() / 1000;
}

/** On a terminal it is one line, rewritten. In a log it is a new line every 10 seconds. */
export function progressLine(stream: ProgressStream = process.stderr, now = clock): ProgressLine {
  let shownAt = now();
  return {
    show(text) {
      if (now() - shownAt < (stream.isTTY ? INTERVAL.terminal : INTERVAL.log)) return;
      shownAt = now();
      stream.write(stream.isTTY ? `\r${text.slice(0, (stream.columns || 80) - 1)}\x1b[K` : `${text}\n`);
    },
    clear() {
      if (stream.isTTY) stream.write('\r\x1b[K');
    },
  };
}
