// Numbers as messages and reports give them.

/** A length of time, such as "45 s", "3 min", "2.5 h" or "12 days". */
export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 360_000 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** A number with its noun, such as "1 run" or "2 runs". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A share as a percentage. */
export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

/** The coverage that `alpha` asks for, with no more digits than it has. */
export function targetOf(alpha: number): string {
  return `${Number((100 * (1 - alpha)).toPrecision(10))}%`;
}
