import * as tf from '@tensorflow/tfjs-core';
import { type AfterStage, convNet, pretrained } from '@uq/backbones';
import {
  batchNorm,
  conv2d,
  dense,
  type ForwardContext,
  Layer,
  maxPool2d,
  normalInitializer,
  relu,
  sequential,
} from '@uq/tensor-utils/nn';
import { cyclicSchedule, type FitOptions, stepSchedule } from '@uq/tensor-utils/train';
import { randomViews } from './random-views.ts';
import { frozenOf, type TaskRun, type Training } from './settings.ts';
import { channelsOf } from './task-data.ts';

const WIDTH = 64;

/**
 * The digits' ConvNet as EReLiFM's authors build it: He's initial weights, and batch norm after the first convolution.
 * Without those two, the paper's SGD leaves it at chance.
 */
class AuthorsConvNet extends Layer {
  readonly blocks = [3, WIDTH, WIDTH, WIDTH].map((inputs, block) => {
    const weightInitializer = normalInitializer(Math.sqrt(2 / (9 * WIDTH)));
    const convolution = conv2d(inputs, WIDTH, 3, { padding: 1, weightInitializer });
    return sequential(convolution, ...(block === 0 ? [batchNorm(WIDTH)] : []), maxPool2d(2), relu());
  });

  forward(x: tf.Tensor, context: ForwardContext, afterStage: AfterStage = (y) => y): tf.Tensor {
    const y = this.blocks.reduce(
      (input, block, stage) => afterStage(block.forward(input, context), stage),
      x,
    );
    return tf.reshape(y, [y.shape[0], -1]);
  }
}

const FEATURES = { resnet18: 512, 'vit-b-16': 768 };

/** A fresh network of a run's kind. */
export async function createBackbone(run: TaskRun): Promise<Layer> {
  const { backbone, settings } = run;
  const { width = 64 } = settings.task;
  const frozen = frozenOf(run);
  if (frozen) return sequential(dense(FEATURES[frozen.network], width), relu());
  if (backbone === 'resnet18' || backbone === 'vit-b-16') return pretrained(backbone);
  if (backbone === 'conv-net') return new AuthorsConvNet();
  return convNet({ channels: channelsOf(run), width, shortRun: true });
}

/** A training's settings as options of `fit`. */
export function fitOptions({ schedule, augment, ...plain }: Training): FitOptions {
  const own = { cyclic: cyclicSchedule({ period: 5 }), step: stepSchedule({ at: [8000], unit: 'step' }) };
  return {
    ...plain,
    ...(augment && { augment: 'grey' in augment ? randomViews(augment) : augment }),
    schedule: schedule === 'cyclic' || schedule === 'step' ? own[schedule] : schedule,
  };
}
