// Intervals on real tables: beside MAPIE's, and online.
import { join } from 'node:path';
import {
  calibrateIntervals,
  createOnlineIntervalPredictor,
  type Interval,
  type IntervalData,
  type Predictions,
} from '@uq/conformal/regression';
import type { Peer } from '../support/python-peer.ts';
import { printTable, type Target } from '../support/report.ts';

interface Case {
  name: string;
  old: IntervalData;
  new: Predictions & { targets: number[] };
  asymmetric: boolean;
  intervals: Interval[];
}

type Series = { predictions: number[]; targets: number[] };

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function countCrossed({ lower, upper }: Predictions): number {
  return lower ? (lower as number[]).filter((value, i) => value > (upper as number[])[i]).length : 0;
}

/** Prints how far the intervals are from MAPIE's. */
export async function compareWithMapie(peer: Peer, folder: string): Promise<void> {
  const rows = [
    [
      'table',
      'kind',
      'coverage',
      'mean width',
      'rows that differ',
      'largest difference',
      'crossed quantiles: calibration, new',
    ],
  ];
  for (const file of ['concrete.csv', 'bike.csv']) {
    for (const each of await peer.call<Case[]>('cases', { path: join(folder, file) })) {
      const predictor = calibrateIntervals(each.old, { asymmetric: each.asymmetric });
      const { coverage, meanWidth } = predictor.evaluate(each.new);
      const gaps = predictor
        .predict(each.new)
        .map((ends, i) => Math.max(...ends.map((end, side) => Math.abs(end - each.intervals[i][side]))));
      const differing = `${gaps.filter((gap) => gap > 1e-9).length} of ${gaps.length}`;
      const crossed = `${countCrossed(each.old)}, ${countCrossed(each.new)}`;
      rows.push([
        file,
        each.name,
        percent(coverage),
        meanWidth.toFixed(1),
        differing,
        Math.max(...gaps).toPrecision(2),
        crossed,
      ]);
    }
  }
  printTable(rows);
}

/** Prints what fixed and online intervals cover of the bike rentals in time order. */
export async function followBikes(peer: Peer, folder: string): Promise<Target> {
  const [earlier, later] = await peer.call<Series[]>('in_time_order', { path: join(folder, 'bike.csv') });
  const predictor = calibrateIntervals(earlier);
  const online = createOnlineIntervalPredictor(predictor);
  const widths = later.targets.map((target, i) => {
    const data = { predictions: [later.predictions[i]] };
    const [[low, high]] = online.predict(data);
    online.update(data, [target]);
    return high - low;
  });
  const bounded = widths.filter(Number.isFinite);
  const [fixed, coverage] = [predictor.evaluate(later), 1 - online.misses / online.rows];
  printTable([
    [`${online.rows} hours in order`, 'coverage', 'mean bounded width', 'unbounded'],
    ['split', percent(fixed.coverage), fixed.meanWidth.toFixed(0), '0'],
    [
      'online',
      percent(coverage),
      (bounded.reduce((a, b) => a + b) / bounded.length).toFixed(0),
      String(widths.length - bounded.length),
    ],
  ]);
  return {
    name: 'online coverage: distance from 90%',
    measured: 100 * Math.abs(coverage - 0.9),
    unit: ' points',
    atMost: 1,
  };
}
