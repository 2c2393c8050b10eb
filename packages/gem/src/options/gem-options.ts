import { checkChoice, checkNumber, describeValue, UqError, withDefaults } from '@uq/tensor-utils';
import type { ClassifierOptions } from '@uq/tensor-utils/train';
import { type DensityOptions, readDensityOptions } from '../density/density-options.ts';
import { readVirtualOutlierOptions, type VirtualOutlierOptions } from '../density/virtual-outliers.ts';

/** The paper's three models. Each only sets the defaults of the switches. */
export type GemVariant = 'core' | 'mix' | 'fi';

/** The widths of each part's hidden layers. An empty list makes that part linear. */
export interface HiddenWidths {
  /** Default `[64]`. */
  energy?: readonly number[];
  /** Default `[64]`. */
  gate?: readonly number[];
  /** Default `[32]`. */
  router?: readonly number[];
  /** Of each evidential head. Default `[]`. */
  heads?: readonly number[];
}

/** The weights of the loss's terms. */
export interface LossWeights {
  /** λ_KL of Eqs. 6 and 12. Default 0.001. */
  kl?: number;
  /** λ_FI of Eqs. 16 and 17. Default 0.3. */
  fisher?: number;
  /** β of Appendix C, on the heads' mean Fisher proxy. Default 0.02. */
  meanFisher?: number;
  /** λ_EBM of Eq. 16. Default 0.01. */
  energy?: number;
  /** Of the outliers' term in Eq. 14, beside λ_EBM and not under it. Default 0.1. */
  outlierEnergy?: number;
  /** λ_UNC · β_id of Eqs. 15 and 16. Default 0.1. */
  familiarEntropy?: number;
  /** λ_UNC · β_ood of Eqs. 15 and 16. Default 0.1. */
  outlierEntropy?: number;
}

/** The options of `GemClassifier`. The seven after `variant` are the switches of the paper's Table 3. */
export interface GemOptions extends ClassifierOptions {
  /** Default `'fi'`. */
  variant?: GemVariant;
  /** SN: normalise each of GEM's own dense layers. The backbone is used as it is given. Default `true`. */
  spectralNorm?: boolean;
  /** CORE: the learned energy and the gate on the probabilities. Default `true`. */
  gate?: boolean;
  /** MIX: the number K of evidential heads. Default 3, and 1 for `'core'`. */
  heads?: number;
  /** FI-Reg: Eq. 13. On for `'fi'`. */
  fisherRegularization?: boolean;
  /** FI-Mod: Eq. 17, in training only. On for `'fi'`. */
  fisherModulation?: boolean;
  /** EBM: Eq. 14. On for `'fi'`. */
  energyLoss?: boolean;
  /** UNC: Eq. 15. On for `'fi'`. */
  entropyLoss?: boolean;
  /** The scaler ρ. `false` makes it 1. */
  density?: boolean | DensityOptions;
  /** The outliers of Eqs. 14 and 15, where `fit` is given none. On when either loss is. */
  virtualOutliers?: boolean | VirtualOutlierOptions;
  /** The weights of the loss's terms. One that is left out keeps its default. */
  lossWeights?: LossWeights;
  /** The widths of each part's hidden layers. A part that is left out keeps its default. */
  hidden?: HiddenWidths;
  /** Scale each row of features to length 1 first. Default `true`, but `false` with `adapt` and no backbone. */
  normalizeFeatures?: boolean;
  /** The first value of the learned T that divides the logits. Default 0.1, and 1 without `normalizeFeatures`. */
  temperature?: number;
  /** On the features. Default 0. */
  dropout?: number;
  /** After each part's first hidden layer. Default 0. */
  hiddenDropout?: number;
  /** Default `[0.1, 0.9]`. */
  gateBounds?: readonly [number, number];
  /** τ: logits are clipped to ± this, and so is the energy in Eq. 14. At most 25. Default 10, but 25 with `adapt` and no backbone. */
  logitLimit?: number;
  /** Pass the energy through tanh, and halve what goes into it at inference. Default `false`. */
  energyTanh?: boolean;
  /** m: the energy that outliers are pushed above. Default 1. */
  energyMargin?: number;
  /** λ of the conflict score, from 0 (between heads) to 1 (within heads). Default 0.5. */
  conflictMix?: number;
}

/** Checked options with every default filled in. They are valid options themselves. */
export type GemSettings = ReturnType<typeof readSettings>;

const LOSS_WEIGHTS: Required<LossWeights> = {
  kl: 0.001,
  fisher: 0.3,
  meanFisher: 0.02,
  energy: 0.01,
  outlierEnergy: 0.1,
  familiarEntropy: 0.1,
  outlierEntropy: 0.1,
};
/** Each head is built before a stored file's shapes can be checked, so their number has a limit. */
const MAX_HEADS = 1000;
const HIDDEN: Required<HiddenWidths> = { energy: [64], gate: [64], router: [32], heads: [] };

function checkWidths(name: string, widths: unknown): number[] {
  if (!Array.isArray(widths))
    throw new UqError(
      'INVALID_OPTION',
      `${name} is ${describeValue(widths)}. Give a list of widths, such as [64].`,
    );
  return widths.map((width, i) => checkNumber(`${name}[${i}]`, width, { integer: true, min: 1 }));
}

function checkBounds(bounds: readonly [number, number]): [number, number] {
  checkChoice('gateBounds.length', bounds.length, [2]);
  const low = checkNumber('gateBounds[0]', bounds[0], { min: 1e-6, below: 1 });
  return [low, checkNumber('gateBounds[1]', bounds[1], { above: low, max: 1 })];
}

/**
 * Checks GEM's own options, and fills in their defaults.
 *
 * @param adapts - Whether the classifier adapts to its features.
 * @param scaled - Whether their columns come scaled, as they do if it also has no backbone.
 */
export function readSettings(options: Partial<GemOptions>, adapts = false, scaled = false) {
  const flag = (name: keyof typeof options, standard: boolean): boolean =>
    checkChoice(name, options[name] ?? standard, [true, false]);
  const variant = checkChoice('variant', options.variant ?? 'fi', ['core', 'mix', 'fi']);
  const full = variant === 'fi';
  const [energyLoss, entropyLoss] = [flag('energyLoss', full), flag('entropyLoss', full)];
  const normalizeFeatures = flag('normalizeFeatures', !scaled);
  const lossWeights = withDefaults('lossWeights', options.lossWeights ?? {}, LOSS_WEIGHTS);
  for (const [name, weight] of Object.entries(lossWeights))
    checkNumber(`lossWeights.${name}`, weight, { min: 0, max: name === 'fisher' ? 80 : undefined });
  const hidden = withDefaults('hidden', options.hidden ?? {}, HIDDEN);
  for (const part of Object.keys(hidden) as (keyof HiddenWidths)[])
    hidden[part] = checkWidths(`hidden.${part}`, hidden[part]);
  const { heads = variant === 'core' ? 1 : 3, temperature = normalizeFeatures ? 0.1 : 1 } = options;
  const rate = { min: 0, below: 1 };
  return {
    variant,
    spectralNorm: flag('spectralNorm', true),
    gate: flag('gate', true),
    heads: checkNumber('heads', heads, { integer: true, min: 1, max: MAX_HEADS }),
    fisherRegularization: flag('fisherRegularization', full),
    fisherModulation: flag('fisherModulation', full),
    energyLoss,
    entropyLoss,
    density: readDensityOptions(options.density ?? true, adapts),
    virtualOutliers: readVirtualOutlierOptions(options.virtualOutliers ?? (energyLoss || entropyLoss)),
    lossWeights,
    hidden,
    normalizeFeatures,
    temperature: checkNumber('temperature', temperature, { above: 0 }),
    dropout: checkNumber('dropout', options.dropout ?? 0, rate),
    hiddenDropout: checkNumber('hiddenDropout', options.hiddenDropout ?? 0, rate),
    gateBounds: checkBounds(options.gateBounds ?? [0.1, 0.9]),
    logitLimit: checkNumber('logitLimit', options.logitLimit ?? (scaled ? 25 : 10), { above: 0, max: 25 }),
    energyTanh: flag('energyTanh', false),
    energyMargin: checkNumber('energyMargin', options.energyMargin ?? 1),
    conflictMix: checkNumber('conflictMix', options.conflictMix ?? 0.5, { min: 0, max: 1 }),
  };
}
