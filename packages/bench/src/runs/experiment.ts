import type { PretrainedName } from '@uq/backbones';
import type { TrainOptions } from '@uq/tensor-utils/train';
import type { Load } from './load.ts';
import type { Json, JsonObject, Run, RunOutput } from './run.ts';

/** One of several trainings in a run: the shares of the run at which it starts and ends. */
export interface Phase {
  from: number;
  to: number;
}

/** What the runner gives a run. */
export interface RunContext {
  dataDir: string | undefined;
  /** Reports the share of this run that is done, from 0 to 1. */
  progress(share: number): void;
  /**
   * Adds progress, checkpoints, the stop signal and any cut to the options of one `fit` or `train`. Every training in a
   * run goes through it, in the same order each time.
   */
  training<const Options extends TrainOptions>(options: Options, phase?: Phase): Promise<Options>;
  /** The output of a job that this one `needs`. */
  outputOf<Details extends Json>(job: Job<Details>): RunOutput<Details>;
}

/** What an experiment's code is given. */
export interface ExperimentContext extends RunContext {
  /** Hands a model or a network to the run, which disposes it at its end, the newest first. */
  own<Held extends { dispose(): void }>(held: Held): Held;
}

/** The code behind one kind of run. */
export interface Experiment<Settings extends JsonObject, Details extends Json, Context = ExperimentContext> {
  name: string;
  /** Raise this when a change to the code changes results, so that stored ones are not reused. */
  revision: number;
  /** Whether it needs a TensorFlow.js backend. Such an experiment imports its tensor code inside `execute`. */
  trains: boolean;
  /** The files and folders that it reads. Throws `DATA_MISSING` if one is absent, and the run is then not run. */
  files(run: Run<Settings>, dataDir: string | undefined): string[];
  /** The pretrained network that it needs from the hub. If that cannot be had, the run is not run. */
  weights?(run: Run<Settings>): PretrainedName | undefined;
  /** Jobs that must finish first. */
  needs?(run: Run<Settings>): Job[];
  /** Roughly how many seconds it takes on two cores. The estimate of time left corrects this as it goes. */
  seconds(run: Run<Settings>): number;
  /** What each of its trainings asks of the device, in their order. Empty for networks too small to matter. */
  loads?(run: Run<Settings>): Load[];
  execute(run: Run<Settings>, context: Context): Promise<RunOutput<Details>>;
}

/** A run, bound to its experiment. */
export interface Job<Details extends Json = Json> {
  run: Run;
  experiment: Experiment<JsonObject, Details, RunContext>;
}

/** Turns an experiment into the function that declares its jobs. */
export function defineExperiment<Settings extends JsonObject, Details extends Json = null>(
  definition: Experiment<Settings, Details>,
): (run: Omit<Run<Settings>, 'experiment'>) => Job<Details> {
  async function execute(run: Run<Settings>, context: RunContext): Promise<RunOutput<Details>> {
    const owned: { dispose(): void }[] = [];
    const own: ExperimentContext['own'] = (held) => {
      owned.unshift(held);
      return held;
    };
    try {
      return await definition.execute(run, { ...context, own });
    } finally {
      for (const held of owned) held.dispose();
    }
  }
  const experiment = { ...definition, execute };
  return (run) => ({ run: { experiment: experiment.name, ...run }, experiment });
}
