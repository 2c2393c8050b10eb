// The coverage and false alarms of `fitClassifier`, over random splits of a set's pooled rows.
import { createRandom } from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import { checkTargets, type Target } from '../../support/report.ts';
import type { Scope } from '../scope.ts';
import { loadSet } from '../sets/load-set.ts';
import { pick } from '../sets/rows.ts';
import { ONE_CALL_SETS } from './index.ts';
import { runTrial, type Trial } from './trial.ts';

const SPLITS = 20;
const ASKED = { coverage: 90, falseAlarms: 5 };

export async function measure({ sets, rows }: Scope): Promise<void> {
  const targets: Target[] = [];
  for (const name of sets.filter((one) => one in ONE_CALL_SETS)) {
    const { train, [rows]: held } = await loadSet(name, 0);
    const pooled = {
      inputs: [...train.inputs, ...held.inputs],
      labels: Int32Array.from([...train.labels, ...held.labels]),
    };
    const trials: Trial[] = [];
    for (let seed = 0; seed < SPLITS; seed++) {
      const order = Array.from(createRandom(seed).permutation(pooled.labels.length));
      const fresh = pick(pooled, order.splice(0, held.labels.length));
      trials.push(await runTrial(pick(pooled, order), { ...fresh, unfamiliar: {} }, 0, seed));
    }
    for (const figure of ['coverage', 'falseAlarms'] as const) {
      const { mean, std } = summarize(trials.map((trial) => trial[figure]));
      const error = std / Math.sqrt(SPLITS);
      targets.push({
        name: `${name}: ${figure} ${mean.toFixed(2)} ± ${error.toFixed(2)}%, from ${ASKED[figure]}% by`,
        measured: Math.abs(mean - ASKED[figure]) / error,
        unit: ' standard errors',
        atMost: 2,
      });
    }
  }
  checkTargets(targets);
}
