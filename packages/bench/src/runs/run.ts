/** A value that survives JSON. */
export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

/** An object that survives JSON. A key whose value is `undefined` counts as absent. */
export type JsonObject = { readonly [key: string]: Json | undefined };

/** One measurement, as plain data. Everything that decides its result is in here or in its data files. */
export type Run<Settings extends JsonObject = JsonObject> = {
  /** The name of the experiment that carries it out. */
  experiment: string;
  method: string;
  dataset: string;
  backbone: string | null;
  settings: Settings;
  seed: number;
};

/** The numbers that cells read. `null` where one is undefined, such as the coverage of no rows. */
export type Metrics = Record<string, number | null>;

/** What a run found. */
export interface RunOutput<Details extends Json = Json> {
  metrics: Metrics;
  /** What charts and later runs read; `null` for nothing. */
  details: Details;
}

/** JSON with sorted keys, so that equal values have equal text. */
export function canonicalJson(value: Json): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'object' && item !== null && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

const ids = new WeakMap<Run, string>();

/** What tells a run from every other. A plan asks for it many times over. */
export function runId(run: Run): string {
  const id = ids.get(run) ?? canonicalJson(run);
  ids.set(run, id);
  return id;
}

/** A run in a few words, for progress and error messages. */
export function describeRun({ method, dataset, backbone, seed }: Run): string {
  return `${method} on ${dataset}${backbone ? ` (${backbone})` : ''}, seed ${seed}`;
}
