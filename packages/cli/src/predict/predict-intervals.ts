import { loadIntervalPredictor } from '@uq/conformal/regression';
import { type PredictionBatch, type PredictionRole, streamPredictions } from '@uq/files';
import { percent } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { loadFrom, type StoredPredictor } from '../classifier/read-model.ts';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { writeAnswers } from './write-rows.ts';

/** JSON has no infinity, so an unbounded end is text. */
const jsonEnd = (end: number): number | string => (Number.isFinite(end) ? end : String(end));

/** Writes each row's interval, and gives a sentence on them. */
export async function predictIntervals(
  { name, fields }: StoredPredictor,
  path: string,
  flags: Flags,
): Promise<string> {
  const loaded = await loadFrom(name, () => loadIntervalPredictor(fields));
  const predictor = flags.alpha === undefined ? loaded : loaded.withAlpha(flags.alpha);
  const { method, scaled, groups } = predictor;
  if ((method === 'cv+') !== (flags.columns !== undefined)) {
    throw new UqError(
      'INVALID_OPTION',
      method === 'cv+'
        ? "This predictor is CV+. List the predictions of the folds' models with --columns, that of fold 0 first."
        : '--columns is for sets and for CV+. Name the column with --prediction-column.',
    );
  }
  const needed: PredictionRole[] =
    method === 'cv+' ? [] : method === 'cqr' ? ['lower', 'upper'] : ['predictions'];
  if (scaled) needed.unshift('spreads');
  if (groups) needed.unshift('groups');
  const named = method === 'cv+' ? [] : Object.entries(fields.columns ?? {});
  const earlier = Object.fromEntries(named.map(([role, heading]) => [role, String(heading)]));
  const stream = await streamPredictions(path, needed, earlier, readOptions(flags));
  let [width, covered] = [0, 0];
  const answer = ({ targets, ids: _, ...lists }: PredictionBatch) =>
    predictor.predict(lists).map(([low, high], i) => {
      width += high - low;
      if (targets && low <= targets[i] && targets[i] <= high) covered++;
      return { low: jsonEnd(low), high: jsonEnd(high) };
    });
  const rows = await writeAnswers(stream.batches, answer, ['low', 'high'], flags);
  const coverage = flags.targetColumn === undefined ? '' : `, and ${percent(covered / rows)} hold the target`;
  return `${stream.name}: ${rows} rows. Intervals are ${Number((width / rows).toPrecision(4))} wide on average${coverage}.`;
}
