import type { MogmmOptions } from '@uq/mogmm';
import type { DataSettings } from '../shared/detection-data.ts';
import type { RateGrid } from '../shared/rates.ts';

/**
 * Each method's trainings in their order, with the work of a step as a multiple of plain training's. `ds-ui` is the
 * printed form, and `ds-ui-code` its authors'. MC dropout is read from the softmax network, as in the paper.
 */
export const TRAININGS = {
  softmax: [1],
  dpn: [2],
  rkl: [2],
  'sde-net': [1],
  'ds-ui': [1],
  'ds-ui-code': [1],
  'ds-ui-default': [1],
  'g-openmax': [1, 0.3, 1.1],
  c2ae: [1, 0.5],
  gdosr: [0.1, 2],
};

/** What is trained. */
export type Method = keyof typeof TRAININGS;

/** The options of DS-UI that an ablation changes. */
export type Variant = Omit<MogmmOptions, 'classes' | 'backbone' | 'seed'>;

/** Everything that decides a run's result. */
export type Settings = {
  data: DataSettings;
  /** The first stage's channels, or SDE-Net's; the units of each hidden dense layer; and the dropout rate before each. */
  network: { width: number; hidden: number; dropout: number };
  /** The rate climbs and falls over `cycle` of the epochs, and then falls further. */
  training: {
    epochs: number;
    cycle: number;
    batchSize: number;
    learningRate: number;
    weightDecay: number;
    augment?: { crop?: number; flip?: boolean };
    precision?: 'bfloat16';
  };
  /** Of MC dropout and of SDE-Net. Without it, MC dropout is not measured. */
  passes?: number;
  /** For Figures 4, 6 and 7: the OOD set that they show, and how many test rows are attacked and plotted. */
  figures?: { ood: string; attackRows: number; plotRows: number };
  /** Roughly the size of the training set, for the estimate of time. */
  rows: number;
  variant?: Variant;
};

/** A data set and a network, on which the methods are compared. */
export interface Setup {
  /** The names in a table of the data and of the network. */
  data: string;
  network: string;
  dataset: string;
  backbone: 'vgg16' | 'resnet18' | 'small-cnn' | 'frozen';
  settings: Settings;
  /** Each method has the best of these learning rates on this data set, in place of that of `settings`. */
  rates?: RateGrid;
  seeds: readonly number[];
}

/** The steps of the fast gradient sign method in Figure 6, for pixels from 0 to 1. */
export const EPSILONS = Array.from({ length: 10 }, (_, n) => (n + 1) / 10);

/** The name of the detection task of an attack. The other tasks are `mistakes`, and each OOD set's name. */
export function attackTask(epsilon: number): string {
  return `fgsm-${epsilon}`;
}
