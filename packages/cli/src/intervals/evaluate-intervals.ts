import { type PredictionsOptions, readPredictions } from '@uq/files';
import type { EvaluateFlags } from '../evaluate/evaluate-file.ts';
import { writeFindings } from '../evaluate/write-findings.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { compareIntervals } from './compare-intervals.ts';
import { type IntervalFindings, intervalPage, intervalText } from './interval-findings.ts';

/** `uq evaluate --target-column`: prints the findings, and writes them as a page. */
export async function evaluateIntervalFile(
  path: string,
  flags: EvaluateFlags & PredictionsOptions,
): Promise<void> {
  const { alpha, splits, seed } = flags;
  const { name, data } = await readPredictions(path, readOptions(flags));
  const findings: IntervalFindings = {
    format: '@uq/cli/interval-evaluation',
    version: 1,
    file: name,
    rows: data.targets.length,
    ...{ alpha, splits, seed },
    ...compareIntervals(data, flags),
  };
  const { examples: _, ...figures } = findings;
  await writeFindings({ page: () => intervalPage(findings), text: intervalText(findings), figures }, flags);
}
