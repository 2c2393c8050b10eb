import { convNet, pretrained } from '@uq/backbones';
import { dense, type Layer, relu, sequential } from '@uq/tensor-utils/nn';
import { cyclicSchedule, type FitOptions, stepSchedule } from '@uq/tensor-utils/train';
import { randomViews } from './random-views.ts';
import { frozenOf, type TaskRun, type Training } from './settings.ts';
import { channelsOf } from './task-data.ts';

const FEATURES = { resnet18: 512, 'vit-b-16': 768 };

/** Makes a run's backbones, and frees them all at its end. */
export class Backbones {
  private readonly made: Layer[] = [];

  constructor(private readonly run: TaskRun) {}

  /** A fresh network. */
  async create(): Promise<Layer> {
    const layer = await this.build();
    this.made.push(layer);
    return layer;
  }

  dispose(): void {
    for (const layer of this.made) layer.dispose();
  }

  private async build(): Promise<Layer> {
    const { backbone, settings } = this.run;
    const { width = 64 } = settings.task;
    const frozen = frozenOf(this.run);
    if (frozen) return sequential(dense(FEATURES[frozen.network], width), relu());
    if (backbone === 'resnet18' || backbone === 'vit-b-16') return pretrained(backbone);
    return convNet({ channels: channelsOf(this.run), width, shortRun: backbone === 'short-conv-net' });
  }
}

/** A training's settings as options of `fit`. */
export function fitOptions({ schedule, augment, ...plain }: Training): FitOptions {
  const others = {
    ...plain,
    ...(augment && { augment: 'grey' in augment ? randomViews(augment) : augment }),
  };
  if (schedule === 'cyclic') return { ...others, schedule: cyclicSchedule({ period: 5 }) };
  return { ...others, schedule: schedule === 'step' ? stepSchedule({ at: [8000], unit: 'step' }) : schedule };
}
