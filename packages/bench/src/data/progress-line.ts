/** Shows how far a job is, on stderr. */
export interface ProgressLine {
  show(text: string): void;
  clear(): void;
}

/** On a terminal it is one line, rewritten. In a log it is a new line every 10 seconds. */
export function progressLine(): ProgressLine {
  const { stderr } = process;
  const interval = stderr.isTTY ? 200 : 10_000;
  let shownAt = performance.now();
  return {
    show(text) {
      if (performance.now() - shownAt < interval) return;
      shownAt = performance.now();
      stderr.write(stderr.isTTY ? `\r${text}\x1b[K` : `${text}\n`);
    },
    clear() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
