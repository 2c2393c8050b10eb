import { z } from 'zod';

/** The format that {@link RunRecord}s are written in. */
export const RECORD_FORMAT_VERSION = 1;

const common = z.object({
  formatVersion: z.literal(RECORD_FORMAT_VERSION),
  run: z.object({
    experiment: z.string(),
    method: z.string(),
    dataset: z.string(),
    backbone: z.string().nullable(),
    settings: z.record(z.string(), z.json()),
    seed: z.number(),
  }),
  /** The version of @uq/bench, and the commit where it ran from a checkout. */
  version: z.string(),
  commit: z.string().nullable(),
  /** `null` for a run that uses no tensors. */
  backend: z.string().nullable(),
  device: z.string(),
  seconds: z.number(),
  finishedAt: z.string(),
});

/** The stored form of a finished or failed run. */
export const runRecordSchema = z.discriminatedUnion('status', [
  common.extend({
    status: z.literal('done'),
    metrics: z.record(z.string(), z.number().nullable()),
    details: z.json(),
  }),
  common.extend({ status: z.literal('failed'), error: z.string() }),
]);

/** A finished or failed run, as it is stored. */
export type RunRecord = z.infer<typeof runRecordSchema>;
