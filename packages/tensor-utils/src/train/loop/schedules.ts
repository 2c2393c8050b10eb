import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';

/** Where training stands. */
export interface Position {
  /** Optimiser steps taken so far: 0 during the first. */
  readonly step: number;
  /** The steps of the whole run. */
  readonly steps: number;
  /** The batches in one pass over the rows. */
  readonly stepsPerEpoch: number;
}

/** The factor by which the learning rate is multiplied at each step. */
export type Schedule = (position: Position) => number;

/** What a schedule's lengths count. Default `'epoch'`. */
export type ScheduleUnit = 'epoch' | 'step';

function stepsOf(name: string, length: number, unit: ScheduleUnit = 'epoch'): (position: Position) => number {
  checkNumber(name, length, { above: 0 });
  const inEpochs = checkChoice('unit', unit, ['epoch', 'step']) === 'epoch';
  return ({ stepsPerEpoch }) => (inEpochs ? length * stepsPerEpoch : length);
}

function cosineBetween(from: number, to: number, share: number): number {
  return to + ((from - to) * (1 + Math.cos(Math.PI * share))) / 2;
}

/**
 * Half a cosine from 1 down to `floor` (default 0): over the whole run, or again after every `period`.
 * Each period is `growth` (default 1) times the last. `warmup` puts a linear climb before it.
 */
export function cosineSchedule(
  options: { floor?: number; period?: number; growth?: number; warmup?: number; unit?: ScheduleUnit } = {},
): Schedule {
  checkKeys('cosineSchedule options', options, ['floor', 'period', 'growth', 'warmup', 'unit']);
  const floor = checkNumber('floor', options.floor ?? 0, { min: 0, max: 1 });
  const growth = checkNumber('growth', options.growth ?? 1, { min: 1 });
  const period = options.period === undefined ? undefined : stepsOf('period', options.period, options.unit);
  const warmup = (options.warmup ?? 0) === 0 ? () => 0 : stepsOf('warmup', options.warmup ?? 0, options.unit);
  return (position) => {
    const climb = warmup(position);
    if (position.step < climb) return Math.min(1, (position.step + 1) / climb);
    let length = period?.(position) ?? position.steps - climb;
    let step = position.step - climb;
    if (period && growth === 1) step %= length;
    for (; period && step >= length; length *= growth) step -= length;
    return cosineBetween(1, floor, Math.min(1, step / length));
  };
}

/**
 * PyTorch's one-cycle policy, for the rate alone: from `start` (default 1/25) up to 1 over the share `rise` (0.3)
 * of the run, then down to `end` (start / 10⁴). With `threePhase` it first falls back to `start`, as fast as it rose.
 */
export function oneCycleSchedule(
  options: {
    rise?: number;
    start?: number;
    end?: number;
    shape?: 'cosine' | 'linear';
    threePhase?: boolean;
  } = {},
): Schedule {
  checkKeys('oneCycleSchedule options', options, ['rise', 'start', 'end', 'shape', 'threePhase']);
  const rise = checkNumber('rise', options.rise ?? 0.3, { above: 0, below: options.threePhase ? 0.5 : 1 });
  const start = checkNumber('start', options.start ?? 1 / 25, { min: 0, max: 1 });
  const end = checkNumber('end', options.end ?? start / 1e4, { min: 0, max: 1 });
  const linear = checkChoice('shape', options.shape ?? 'cosine', ['cosine', 'linear']) === 'linear';
  return ({ step, steps }) => {
    const peak = Math.max(0, rise * steps - 1);
    const knots = [
      [0, start],
      [peak, 1],
      ...(options.threePhase ? [[2 * peak, start]] : []),
      [steps - 1, end],
    ];
    const next = knots.findIndex(([at], i) => i > 0 && step <= at);
    if (next < 0) return end;
    const [[from, first], [to, last]] = [knots[next - 1], knots[next]];
    const share = to > from ? (step - from) / (to - from) : 1;
    return linear ? first + (last - first) * share : cosineBetween(first, last, share);
  };
}

/** Triangles: from `floor` (default 0.1) up to 1 and back, once in every `period`. */
export function cyclicSchedule(options: { period: number; floor?: number; unit?: ScheduleUnit }): Schedule {
  checkKeys('cyclicSchedule options', options, ['period', 'floor', 'unit']);
  const floor = checkNumber('floor', options.floor ?? 0.1, { min: 0, max: 1 });
  const period = stepsOf('period', options.period, options.unit);
  return (position) => 1 - (1 - floor) * Math.abs(2 * ((position.step / period(position)) % 1) - 1);
}

/** Multiplies the rate by `factor` (default 0.1) after `every` stretch, or `at` each of some points. */
export function stepSchedule(
  options: ({ every: number } | { at: readonly number[] }) & { factor?: number; unit?: ScheduleUnit },
): Schedule {
  checkKeys('stepSchedule options', options, ['every', 'at', 'factor', 'unit']);
  const factor = checkNumber('factor', options.factor ?? 0.1, { above: 0 });
  if ('at' in options) {
    checkKeys('stepSchedule options with at', options, ['at', 'factor', 'unit']);
    const points = [options.at].flat().map((point) => stepsOf('at', point, options.unit));
    return (position) => factor ** points.filter((point) => position.step >= point(position)).length;
  }
  const every = stepsOf('every', options.every, options.unit);
  return (position) => factor ** Math.floor(position.step / every(position));
}
