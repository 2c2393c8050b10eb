// The rows of the tables, and how each is trained.
import { canonicalJson } from '../../../runs/run.ts';
import { BASELINES, SELF_TRAINING } from '../baselines/index.ts';
import type { Recipe, Recording, Weights } from '../runs/settings.ts';
import type { Scale } from './scales.ts';

/** The row of the paper's own method. */
export const OURS = 'EReLiFM';

/** The partition on its own, which Table 19 measures. */
export const PARTITION = 'UTS-ELC';

/** Two baselines that the paper lacks. */
export const PLAIN = 'Plain training';
export const CLEAN_ONLY = 'Clean set only';

/** EReLiFM as `@uq/osdg-nl` has it. Every other row has the printed form. */
export const OUR_DEFAULTS = 'EReLiFM, our defaults';

/** EReLiFM with the meta-test loss taken at the present weights, which tells meta-learning from pseudo-labels. */
export const NO_INNER_STEP = 'w/o inner step';

/** The partition and the meta-test weights as printed, and as `@uq/osdg-nl` has them. */
export const FORMS = {
  printed: {
    partition: { withholdAfter: 1, rule: 'mixture', distance: 'cosine' },
    metaTest: { pseudoLabel: 1, givenLabel: 1 },
  },
  default: {
    partition: { withholdAfter: 0.6, rule: 'guarded', distance: 'euclidean' },
    metaTest: { pseudoLabel: 0.1, givenLabel: 0 },
  },
} as const;

/** UTS-ELC at a scale. */
export function recordingOf(scale: Scale, form: keyof typeof FORMS = 'printed'): Recording {
  return { training: scale.recording, loss: 'evidential', ...FORMS[form].partition };
}

function whole(scale: Scale, form: keyof typeof FORMS = 'printed') {
  const weights = { domainResidual: 0.1, categoryResidual: 0.1, ...FORMS[form].metaTest };
  return { training: scale.training, recording: recordingOf(scale, form), flow: scale.flow, weights };
}

function variantsOf(scale: Scale): Record<string, [id: string, change: Partial<Recipe>]> {
  const { recording, flow, weights } = whole(scale);
  const weigh = (change: Partial<Weights>): Partial<Recipe> => ({ weights: { ...weights, ...change } });
  const sized = (size: 'S' | 'B' | 'L'): Partial<Recipe> => ({ flow: { ...flow, dit: { size } } });
  return {
    [OURS]: ['', {}],
    'w/o DC-CRFM': ['no-flow', { ...weigh({ domainResidual: 0, categoryResidual: 0 }), flow: undefined }],
    'w/o domain RA': ['no-domain-residual', weigh({ domainResidual: 0 })],
    'w/o category RA': ['no-category-residual', weigh({ categoryResidual: 0 })],
    'w/ mixup (replace DC-CRFM)': ['mixup', { flow: undefined, mixup: true }],
    'w/ DirectFM': ['direct-fm', { flow: { ...flow, target: 'sample' } }],
    'w/o UTS-ELC in RFM': ['flow-on-all-rows', { flow: { ...flow, allRows: true } }],
    'w/ UTS-LC in RFM': ['uts-lc', { recording: { ...recording, loss: 'cross-entropy' } }],
    'w/o L_EL in meta-test': ['no-pseudo-label', weigh({ pseudoLabel: 0 })],
    'w/o L_CE in meta-test': ['no-given-label', weigh({ givenLabel: 0 })],
    [NO_INNER_STEP]: ['no-inner-step', { innerRate: 0 }],
    [OUR_DEFAULTS]: ['defaults', whole(scale, 'default')],
    'DiT-S': ['dit-s', sized('S')],
    'DiT-B': ['dit-b', sized('B')],
    'DiT-L': ['dit-l', sized('L')],
  };
}

const baselineOf = (row: string) => Object.entries(BASELINES).find(([, { rows }]) => row in rows);

/** The score whose complement is a row's confidence. */
export function scoreOf(row: string): string {
  return (
    baselineOf(row)?.[1].rows[row] ?? (row === PLAIN || row === CLEAN_ONLY ? 'maxProbability' : 'unknown')
  );
}

/** A row's method and how it is trained at a scale, or `undefined` for one that is only quoted. */
export function methodOf(row: string, scale: Scale): { method: string; recipe: Recipe } | undefined {
  const { training } = scale;
  if (row === PLAIN) return { method: 'plain', recipe: { training } };
  if (row === CLEAN_ONLY)
    return { method: 'clean-set-only', recipe: { training, recording: recordingOf(scale) } };
  const baseline = baselineOf(row);
  if (baseline) {
    const [method, { revision }] = baseline;
    const warmup = SELF_TRAINING.includes(method) ? scale.warmup : undefined;
    return { method, recipe: { training, revision, warmup } };
  }
  const variant = variantsOf(scale)[row];
  if (!variant) return undefined;
  const recipe = { ...whole(scale), ...variant[1] };
  // A variant that changes nothing at this scale shares EReLiFM's runs.
  const same = canonicalJson(recipe) === canonicalJson(whole(scale));
  return { method: same ? 'erelifm' : `erelifm-${variant[0]}`, recipe };
}
