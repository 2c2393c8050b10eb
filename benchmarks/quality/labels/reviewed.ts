// Real mistakes: the CIFAR-10 test labels that crowd workers reviewed for Northcutt, Athalye and Mueller (2021).
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNpy } from '@uq/files';
import { findWrongLabels, type LabelPartition } from '@uq/osdg-nl/labels';
import { averagePrecision } from '@uq/tensor-utils/metrics';
import { sharedData } from '../../../test-support/optional.ts';
import type { Peer } from '../../support/python-peer.ts';
import { printTable } from '../../support/report.ts';
import { cleanlabVerdicts } from '../cleanlab/peer.ts';

/**
 * Prints both methods beside the reviewers' verdicts. Only rows that confident learning chose were reviewed.
 *
 * @returns How many of the real mistakes are among the 100 rows that `findWrongLabels` doubts most.
 */
export async function compareWithReviewers(peer: Peer): Promise<number | undefined> {
  const file = (ending: string): string => join(sharedData, 'label-errors', `cifar10.${ending}`);
  if (!existsSync(file('review.json'))) return undefined;
  const { reviewed, wrong }: Record<string, number[]> = JSON.parse(readFileSync(file('review.json'), 'utf8'));
  const { data, shape } = await readNpy(file('probs.npy'));
  const probabilities = { data: Float32Array.from(data as Float32Array), shape: [...shape] };
  const labels = Array.from((await readNpy(file('labels.npy'))).data as Int32Array, Number);
  const inTop = ({ suspicion }: LabelPartition): number =>
    [...labels.keys()]
      .sort((a, b) => suspicion[b] - suspicion[a])
      .slice(0, 100)
      .filter((row) => wrong.includes(row)).length;
  const describe = (found: LabelPartition): string[] => {
    const { suspicion, suspect } = found;
    const count = (rows: number[]): number => rows.filter((row) => suspect[row]).length;
    const precision = (rows: number[]): string =>
      (
        100 *
        averagePrecision(
          rows.map((row) => suspicion[row]),
          rows.map((row) => wrong.includes(row)),
        )
      ).toFixed(1);
    const all = [...labels.keys()];
    return [count(all), count(reviewed), count(wrong), inTop(found), precision(reviewed), precision(all)].map(
      String,
    );
  };
  const ours = await findWrongLabels({ probabilities, labels });
  const listed = new Set(ours.worthChecking);
  printTable([
    [
      'CIFAR-10 test labels',
      'flagged',
      `of ${reviewed.length} reviewed`,
      `of ${wrong.length} not confirmed`,
      'in the top 100',
      'AP, reviewed rows',
      'AP, all rows',
    ],
    ['@uq, worth checking', ...describe({ ...ours, suspect: labels.map((_, row) => listed.has(row)) })],
    [peer.version, ...describe(await cleanlabVerdicts(peer, probabilities, labels))],
  ]);
  console.log(`@uq expects ${ours.expectedWrong.toFixed(0)} of its rows to be wrong.`);
  return inTop(ours);
}
