/** Keeps the result for the last arguments, which are plain data. Runs on one data set follow each other, and a set can have gigabytes. */
export function rememberLast<Args extends unknown[], Result>(
  load: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  let last: { key: string; result: Result } | undefined;
  return async (...args) => {
    const key = JSON.stringify(args);
    if (last?.key !== key) last = { key, result: await load(...args) };
    return last.result;
  };
}
