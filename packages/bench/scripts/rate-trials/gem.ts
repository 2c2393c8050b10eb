import { defineExperiment, type Job } from '../../src/runs/experiment.ts';
import { trainClassifier } from '../../src/suites/gem/classifier-experiment.ts';
import { TUNED } from '../../src/suites/gem/methods.ts';
import { PROTOCOLS } from '../../src/suites/gem/protocols.ts';
import type { ClassifierSettings } from '../../src/suites/gem/settings.ts';
import { rateEntry, Study } from '../../src/suites/gem/study.ts';
import { type Entry, TRIAL_SEED, TRIAL_SHARE, trialOutput, trialsOf } from './trials.ts';

/** The trials of GEM's methods. They read no OOD set. */
export function gemTrials(): Entry[] {
  const study = new Study({ profile: 'cpu', seeds: [TRIAL_SEED] });
  return (['cifar', 'mnist'] as const).flatMap((idSet) => {
    const protocol = PROTOCOLS.cpu[idSet];
    if (!protocol?.rates) return [];
    const { rates } = protocol;
    return TUNED.map((method): Entry => {
      const [{ run, experiment }] = study.jobs(method, idSet) as Job[];
      const { data, model, network, training, balanced } = run.settings as ClassifierSettings;
      const settings = {
        data: { ...data, ood: {} },
        model,
        network,
        training,
        balanced,
        validation: TRIAL_SHARE,
      };
      const trials = trialsOf(rates, { run: { ...run, settings }, experiment }, (like) =>
        defineExperiment<ClassifierSettings>({
          ...like,
          name: 'gem-trial',
          async execute(trial, context) {
            const { model, data } = await trainClassifier(trial, context);
            return trialOutput(model, await data.inputsOf(data.validation.inputs), data.validation.labels);
          },
        }),
      );
      return [rateEntry(method, protocol), trials];
    });
  });
}
