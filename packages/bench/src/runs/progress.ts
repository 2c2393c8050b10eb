/** Where progress is written: a terminal, or a log. */
export interface ProgressStream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Seconds between updates: a terminal redraws one line, and a log grows by one. */
const INTERVAL = { terminal: 0.1, log: 10 };

/** A length of time, such as "45 s", "3 min" or "2.5 h". */
export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Shows which run is going and the time left: the remaining estimates, scaled by the pace so far. */
export class Progress {
  private readonly startedAt: number;
  private readonly total: number;
  private shownAt = -Infinity;
  private finishedRuns = 0;
  private finishedWork = 0;

  /**
   * @param estimates - Each run's expected seconds, in the order that they run.
   * @param now - The clock, in seconds.
   */
  constructor(
    private readonly estimates: readonly number[],
    private readonly stream: ProgressStream,
    private readonly now: () => number = () => performance.now() / 1000,
  ) {
    this.startedAt = now();
    this.total = estimates.reduce((sum, seconds) => sum + seconds, 0);
  }

  /** The current run is `share` done. */
  update(label: string, share: number): void {
    const now = this.now();
    if (now - this.shownAt < (this.stream.isTTY ? INTERVAL.terminal : INTERVAL.log)) return;
    this.shownAt = now;
    const done = this.finishedWork + share * this.estimates[this.finishedRuns];
    // One second on each side holds the pace near 1 until there is something to measure.
    const left = ((this.total - done) * (now - this.startedAt + 1)) / (done + 1);
    const position = `run ${this.finishedRuns + 1} of ${this.estimates.length}`;
    const line = `${Math.floor((100 * done) / this.total)}%, about ${formatDuration(left)} left, ${position}: ${label}`;
    this.stream.write(
      this.stream.isTTY ? `\r\x1b[K${line.slice(0, (this.stream.columns || 80) - 1)}` : `${line}\n`,
    );
  }

  /** The current run has ended. */
  advance(): void {
    this.finishedWork += this.estimates[this.finishedRuns++];
  }

  /** Writes a line that stays. */
  say(message: string): void {
    this.stream.write(`${this.stream.isTTY ? '\r\x1b[K' : ''}${message}\n`);
  }
}
