import { splitValidation } from '../../src/data/images/stratified.ts';
import { defineExperiment } from '../../src/runs/experiment.ts';
import { rateEntry, trainingJobs } from '../../src/suites/dsui/experiment.ts';
import { protocolFor } from '../../src/suites/dsui/protocols.ts';
import type { Method, Settings, Setup } from '../../src/suites/dsui/settings.ts';
import { loadDetectionData } from '../../src/suites/shared/detection-data.ts';
import { type Entry, TRIAL_SEED, TRIAL_SHARE, trialOutput, trialsOf } from './trials.ts';

function setupTrials(setup: Setup, methods: readonly Method[]): Entry[] {
  const { rates } = setup;
  if (!rates) return [];
  const settings = { ...setup.settings, data: { ...setup.settings.data, ood: {} } };
  return methods.map((method) => [
    rateEntry(setup, method),
    trialsOf(rates, trainingJobs({ ...setup, settings }, method)[0], (like) =>
      defineExperiment<Settings>({
        ...like,
        name: 'dsui-trial',
        async execute(run, context) {
          const data = await loadDetectionData(run.dataset, run.settings.data, context.dataDir);
          const { train, validation } = splitValidation(data.train, TRIAL_SHARE, run.seed);
          const { Trainer } = await import('../../src/suites/dsui/trainer.ts');
          const model = await new Trainer(run, context, data).classifier(train);
          return trialOutput(model, await data.inputsOf(validation.inputs), validation.labels);
        },
      }),
    ),
  ]);
}

/** The trials of DS-UI's methods. They read no OOD set. */
export function dsuiTrials(): Entry[] {
  const { closed, splits, ablation } = protocolFor({ profile: 'cpu', seeds: [TRIAL_SEED] });
  const methods: Method[] = ['softmax', 'rkl', 'sde-net', 'ds-ui-code', 'ds-ui-default'];
  return [
    ...closed.flatMap((setup) => setupTrials(setup, [...methods, 'dpn'])),
    ...setupTrials(ablation, ['ds-ui']),
    ...splits.flatMap((setup) => setupTrials(setup, methods)),
  ];
}
