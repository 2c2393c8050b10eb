/** Prints a Markdown table. The first row is the header. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`${[rows[0], rule, ...rows.slice(1)].map(line).join('\n')}\n`);
}

/** A figure that must be at least, or at most, a limit. `measured` is undefined where a peer was absent. */
export type Target = { name: string; measured: number | undefined; unit: string } & (
  | { atLeast: number }
  | { atMost: number }
);

/** Prints each target with its figure, and makes the process fail if one is missed. */
export function checkTargets(targets: readonly Target[]): void {
  const rows = targets.map((target) => {
    const { name, measured, unit } = target;
    const goal = 'atLeast' in target ? `≥ ${target.atLeast}${unit}` : `≤ ${target.atMost}${unit}`;
    if (measured === undefined) return [name, goal, '', 'not measured'];
    const met = 'atLeast' in target ? measured >= target.atLeast : measured <= target.atMost;
    if (!met) process.exitCode = 1;
    return [name, goal, `${measured.toFixed(2)}${unit}`, met ? 'met' : 'MISSED'];
  });
  printTable([['target', 'goal', 'measured', ''], ...rows]);
}
