import { convNet } from '@uq/backbones';
import type { Layer } from '@uq/tensor-utils/nn';
import { cyclicSchedule, type FitOptions, stepSchedule } from '@uq/tensor-utils/train';
import { pretrainedBackbone } from '../../../data/weights/pretrained.ts';
import { isPretrained } from '../../../data/weights/pretrained-files.ts';
import { randomViews } from './random-views.ts';
import type { TaskRun, Training } from './settings.ts';
import { channelsOf } from './task-data.ts';

/** Makes a run's backbones, and frees them all at its end. */
export class Backbones {
  private readonly made: Layer[] = [];

  constructor(
    private readonly run: TaskRun,
    private readonly dataDir: string | undefined,
  ) {}

  /** A fresh network. */
  async create(): Promise<Layer> {
    const { backbone, settings } = this.run;
    const layer = isPretrained(backbone)
      ? await pretrainedBackbone(backbone, this.dataDir)
      : convNet({
          channels: channelsOf(this.run),
          width: settings.task.width,
          shortRun: backbone === 'short-conv-net',
        });
    this.made.push(layer);
    return layer;
  }

  dispose(): void {
    for (const layer of this.made) layer.dispose();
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
