import { ResidualFlow } from '@uq/flow-matching';
import { ErelifmClassifier, type ResidualSampler } from '@uq/osdg-nl';
import { type Classifier, type LabelledData, SoftmaxClassifier } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import type { RunContext } from '../../../runs/experiment.ts';
import type { Run } from '../../../runs/run.ts';
import { BASELINES, type BaselineId } from '../baselines/index.ts';
import { flowJob } from './flow-experiment.ts';
import { flowSize, trainFlow } from './flows.ts';
import { strongViewsOf } from './frozen-views.ts';
import { Backbones, fitOptions } from './networks.ts';
import { cleanPlaces, suspectOf } from './partition-experiment.ts';
import { type Preview, previews } from './previews.ts';
import { flowSampler, mixupSampler } from './samplers.ts';
import type { Recipe, Task } from './settings.ts';
import { knownPlaces, type Part, type TaskData } from './task-data.ts';

/** The share of a run that its own flow takes, where it trains one. */
const FLOW_SHARE = 0.7;

async function labelled(part: Part, places: number[]): Promise<LabelledData> {
  const columns = { domain: valuesAt(part.domains, places) };
  return { inputs: await part.inputs(places), labels: valuesAt(part.given, places), columns };
}

/** One method's training on one task, and everything that it holds until it is disposed. */
export class MethodTraining {
  /** The noisy set, for a method that uses UTS-ELC's. */
  readonly suspect?: boolean[];
  previews: Preview[] = [];
  flowParameters?: number;
  private readonly backbones: Backbones;
  private flow?: ResidualFlow;
  private model?: Classifier;

  constructor(
    private readonly run: Run<Recipe & { task: Task }>,
    private readonly data: TaskData,
    private readonly context: RunContext,
  ) {
    const { recording } = run.settings;
    this.suspect = recording && suspectOf(run, recording, context);
    this.backbones = new Backbones(run);
  }

  /** Trains the run's method on the noisy labels. */
  async fit(): Promise<Classifier> {
    const { run, data, context, suspect } = this;
    const { training, weights, flow, task, warmup } = run.settings;
    const residuals = await this.sampler();
    const phase = { from: flow && !flow.bank ? FLOW_SHARE : 0, to: 1 };
    const options = await context.training(fitOptions(training), phase);
    const rows = await labelled(
      data.train,
      suspect && !weights ? cleanPlaces(suspect) : [...data.train.rows.keys()],
    );
    const common = { classes: task.known, seed: run.seed };
    const backbone = () => this.backbones.create();
    if (weights) {
      const model = new ErelifmClassifier({ ...common, backbone: await backbone(), lossWeights: weights });
      this.model = model;
      await model.fit(rows, { ...options, suspect, residuals });
      return model;
    }
    this.model =
      run.method in BASELINES
        ? await BASELINES[run.method as BaselineId].create({ ...common, backbone, ...(warmup && { warmup }) })
        : new SoftmaxClassifier({ ...common, backbone: await backbone() });
    const views = await Promise.all(strongViewsOf(run).map((view) => data.train.inputs(undefined, view)));
    // SWAD follows the source validation rows of known classes, whose labels are as noisy as the training ones.
    const validation =
      run.method === 'swad' ? await labelled(data.validation, knownPlaces(data.validation)) : undefined;
    await this.model.fit(rows, { ...options, ...(views.length > 0 && { views }), validation });
    return this.model;
  }

  dispose(): void {
    this.model?.dispose();
    this.flow?.dispose();
    this.backbones.dispose();
  }

  private async sampler(): Promise<ResidualSampler | undefined> {
    const { run, data, context, suspect } = this;
    const { recording, flow, mixup } = run.settings;
    if (!recording || !suspect) return undefined;
    if (mixup) return mixupSampler(data, suspect);
    if (!flow) return undefined;
    this.flow = flow.bank
      ? await ResidualFlow.load(
          Buffer.from(context.outputOf(flowJob(run, recording, flow)).details.flow, 'base64'),
        )
      : await trainFlow(run, flow, data, suspect, context, { from: 0, to: FLOW_SHARE });
    if (flow.dit) {
      this.previews = await previews(this.flow, flow, data);
      this.flowParameters = flowSize(this.flow, flow, data);
    }
    return flowSampler(this.flow, flow);
  }
}
