/** Changes each value of a record in turn. */
export async function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
) {
  const changed: Record<string, Awaited<To>> = {};
  for (const [key, value] of Object.entries(record)) changed[key] = await change(value, key);
  return changed;
}
