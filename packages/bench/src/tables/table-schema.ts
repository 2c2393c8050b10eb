import { z } from 'zod';
import type { Table } from './table.ts';

const count = z.int().min(0);

const cellSchema = z.object({
  row: z.string(),
  column: z.string(),
  measured: z.object({ mean: z.number(), std: z.number().min(0), runs: count.min(1) }).nullable(),
  paper: z.number().nullable(),
  note: z.string().optional(),
});

const effectSchema = z.object({
  name: z.string(),
  mean: z.number(),
  interval: z.tuple([z.number(), z.number()]).optional(),
  pairs: count.min(1),
});

const claimSchema = z.object({
  statement: z.string(),
  verdict: z.enum(['held', 'did not hold', 'no difference', 'inconclusive', 'not tested']),
  evidence: z.string(),
  effects: z.array(effectSchema).optional(),
  comparisons: z.object({ agreeing: count, against: count, unmeasured: count }).optional(),
});

/** The stored form of a {@link Table}. */
export const tableSchema: z.ZodType<Table> = z.object({
  id: z.string(),
  title: z.string(),
  profile: z.string(),
  maxSteps: count.min(1).optional(),
  notes: z.array(z.string()),
  claims: z.array(claimSchema),
  cells: z.array(cellSchema),
});
