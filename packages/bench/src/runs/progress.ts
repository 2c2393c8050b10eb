import {
  clock,
  formatDuration,
  type ProgressLine,
  type ProgressStream,
  printable,
  progressLine,
} from '@uq/report';

/** Shows which run is going and the time left: the remaining estimates, scaled by the pace so far. */
export class BenchmarkProgress {
  private readonly startedAt: number;
  private readonly line: ProgressLine;
  /** The seconds of its estimate that each run under way has done. */
  private readonly underWay = new Map<string, number>();
  /** A run's first report may be of work from before its checkpoint, which says nothing of the pace. */
  private readonly begun = new Set<string>();
  private inherited = 0;
  private total = 0;
  private finishedRuns = 0;
  private finishedWork = 0;

  /**
   * @param estimates - Each run's expected seconds, by its key.
   * @param now - The clock, in seconds.
   */
  constructor(
    private readonly estimates: ReadonlyMap<string, number>,
    private readonly stream: ProgressStream,
    private readonly now: () => number = clock,
  ) {
    this.startedAt = now();
    this.line = progressLine(stream, now);
    for (const seconds of estimates.values()) this.total += seconds;
  }

  /** A run is `share` done. */
  update(key: string, label: string, share: number): void {
    const work = share * (this.estimates.get(key) ?? 0);
    if (work > 0 && !this.begun.has(key)) this.inherited += work;
    if (work > 0) this.begun.add(key);
    this.underWay.set(key, work);
    const done = [...this.underWay.values()].reduce((sum, part) => sum + part, this.finishedWork);
    // One second on each side holds the pace near 1 until there is something to measure.
    const left = ((this.total - done) * (this.now() - this.startedAt + 1)) / (done - this.inherited + 1);
    const position = `run ${this.finishedRuns + this.underWay.size} of ${this.estimates.size}`;
    const percent = Math.floor((100 * done) / this.total);
    this.line.show(`${percent}%, about ${formatDuration(left)} left, ${position}: ${label}`);
  }

  /** A run has ended, here or in another process. */
  finish(key: string): void {
    this.underWay.delete(key);
    this.finishedRuns++;
    this.finishedWork += this.estimates.get(key) ?? 0;
  }

  /** Writes a line that stays. */
  say(message: string): void {
    this.line.clear();
    this.stream.write(`${printable(message)}\n`);
  }
}
