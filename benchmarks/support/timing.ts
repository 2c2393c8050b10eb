/** Does the work once, and returns the seconds that it took. */
export type Trial = () => number | Promise<number>;

/** A trial that times `work` in this process. */
export function timed(work: () => unknown): Trial {
  return async () => {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The median seconds of each trial. The trials take turns, so a busy spell of the machine slows all alike.
 * The first `warmUps` rounds are not counted.
 */
export async function interleave<Name extends string>(
  trials: Record<Name, Trial>,
  { rounds = 5, warmUps = 1 } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<Trial>(trials).map(([name, trial]) => ({
    name,
    trial,
    seconds: [] as number[],
  }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { trial, seconds } of entries) {
      const taken = await trial();
      if (round >= 0) seconds.push(taken);
    }
  }
  return Object.fromEntries(entries.map(({ name, seconds }) => [name, median(seconds)])) as Record<
    Name,
    number
  >;
}
