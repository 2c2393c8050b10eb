import type { Profile, SuiteOptions } from '../../runs/profile.ts';
import { type Measure, measureOf, type Planned } from '../shared/planned.ts';
import { chosenRate, ratesNote } from '../shared/rates.ts';
import { TRAINING_OUTLIERS } from '../shared/training-outliers.ts';
import { classifierJob } from './classifier-experiment.ts';
import type { ClassifierDetails } from './evaluate.ts';
import { DIFFERENCES, findMethod, GEM_VARIANTS, ROW_METHODS, tunedAs } from './methods.ts';
import { type IdSet, PAIRS, type Pair, PROTOCOLS, type Protocol } from './protocols.ts';

/** The methods whose runs also measure Table 8, and those that also measure support. */
const SHIFTED = ['Softmax', 'EDL', 'I-EDL', 'DAEDL', ...GEM_VARIANTS];
const SUPPORTED = ['DAEDL', ...GEM_VARIANTS];

const QUICK_SEEDS: Record<string, number[]> = {
  Softmax: [0],
  EDL: [0],
  DAEDL: [0, 1],
  'GEM-CORE': [0],
  'GEM-MIX': [0],
  'GEM-FI': [0, 1],
};

/** The seeds of a method's runs, or why it has none. */
function seedsOf(profile: Profile, method: string): readonly number[] | string {
  if (profile === 'quick') return QUICK_SEEDS[method] ?? 'It needs the cpu or the paper profile.';
  if (profile === 'cpu') return [0, 1, 2, 3, 4];
  return method in DIFFERENCES ? "The paper profile has the paper's form already." : [0, 1, 2, 3, 42];
}

/** A method's entry in `rates.json`. */
export const rateEntry = (method: string, { dataset }: Protocol): string => `gem, ${dataset}, ${method}`;

/** One profile's runs, by method and in-distribution set. */
export class Study {
  readonly profile: Profile;
  /** The seed of what is run only once. */
  readonly firstSeed: number;
  private readonly seeds?: readonly number[];

  constructor(
    { profile, seeds }: SuiteOptions,
    readonly protocols: { mnist?: Protocol; cifar: Protocol } = PROTOCOLS[profile],
  ) {
    this.profile = profile;
    this.firstSeed = seeds?.[0] ?? 0;
    this.seeds = seeds;
  }

  /** The runs of a row's method, or a sentence that says why it has none. */
  jobs(row: string, idSet: IdSet): Planned<ClassifierDetails> {
    const method = ROW_METHODS[row] ?? row;
    if (method === 'CEDL+') return 'No description or code of CEDL+ was found, so it is only quoted.';
    const protocol = this.protocols[idSet];
    if (!protocol) return 'It needs MNIST, and the cpu or the paper profile.';
    const seeds = seedsOf(this.profile, method);
    if (typeof seeds === 'string') return seeds;
    const { dataset, data, network, training, validation, balanced, rates } = protocol;
    const { model, spectralNorm } = findMethod(method, idSet, protocol);
    const learningRate = rates
      ? chosenRate(rateEntry(tunedAs(method), protocol), rates)
      : training.learningRate;
    const settings = {
      ...{ data, model, validation, balanced },
      network: { ...network, spectralNorm },
      training: { ...training, learningRate },
      shift: SHIFTED.includes(method) ? protocol.shift : undefined,
      supportRows: SUPPORTED.includes(method) ? protocol.supportRows : undefined,
      dropoutPasses: method === 'Softmax' ? protocol.dropoutPasses : undefined,
      densityForms: method === 'GEM-FI' || undefined,
    };
    return (this.seeds ?? seeds).map((seed) =>
      classifierJob({ method, dataset, backbone: network.form, settings, seed }),
    );
  }

  /** One metric of a method's runs. */
  measure(method: string, idSet: IdSet, metric: string): Measure {
    return measureOf(this.jobs(method, idSet), metric);
  }

  /** The name of a pair of sets, which says so where it is a stand-in. */
  title(pair: Pair): string {
    const { idSet, title } = PAIRS[pair];
    const standIn = this.protocols[idSet]?.standIns?.[pair];
    return standIn ? `${standIn} (for ${title.split(' → ')[1]})` : title;
  }

  /** The data and networks of these in-distribution sets, and what training has seen. */
  notes(...idSets: IdSet[]): string[] {
    const { klWeight, rates } = this.protocols.cifar;
    const setting = [
      ...idSets.map((idSet) => this.protocols[idSet]?.note),
      klWeight &&
        `So that they learn in so short a run, EDL, I-EDL and R-EDL weigh their KL term by ${klWeight}.`,
      rates && ratesNote(rates),
    ];
    return [
      setting.filter(Boolean).join(' '),
      'No OOD test image enters training, and every run ends at its last epoch. ' +
        "One of GEM's defaults, the standardising of ρ, was chosen in trials that scored on KMNIST and Fashion-MNIST, which favours it on those pairs. " +
        `GEM's outliers are virtual, drawn in feature space. Those of the prior networks are ${TRAINING_OUTLIERS}.`,
    ];
  }

  /** How to read an AUPR against an OOD set. */
  get auprNote(): string {
    const chance = this.protocols.cifar.balanced
      ? ' Each OOD set meets at most as many in-distribution images as it has itself, so chance is 50 where there are enough.'
      : '';
    return `AUPR is average precision with in-distribution images as the positive class, as in the authors' code; the paper's text says the opposite.${chance}`;
  }
}
