import type { SuiteOptions } from '../../runs/profile.ts';
import type { CellDeclaration, TableDeclaration } from '../../tables/declaration.ts';
import { type Column, measureOf, type Planned } from '../shared/cells.ts';
import { ratesNote, withChosenRate } from '../shared/rates.ts';
import { TRAINING_OUTLIERS } from '../shared/training-outliers.ts';
import { classifierJob } from './classifier-experiment.ts';
import type { ClassifierDetails } from './evaluate.ts';
import { DIFFERENCES, findMethod, GEM_VARIANTS, ROW_METHODS, tunedAs } from './methods.ts';
import { type IdSet, PAIRS, type Pair, PROTOCOLS, type Protocol } from './protocols.ts';

/** The methods whose runs also measure Table 8, and those that also measure support. */
const SHIFTED = ['Softmax', 'EDL', 'I-EDL', 'DAEDL', ...GEM_VARIANTS];
const SUPPORTED = ['DAEDL', ...GEM_VARIANTS];

/** The prefix of a row's metrics, where it reads the softmax network in a way of its own. */
const VIEWS: Record<string, string> = { Dropout: 'dropout/', TS: 'scaled/' };

/** A method's entry in `rates.json`. */
export const rateEntry = (method: string, { dataset }: Protocol): string => `gem, ${dataset}, ${method}`;

/** One profile's runs, by method and in-distribution set. */
export class Study {
  constructor(
    readonly options: SuiteOptions,
    readonly protocols = PROTOCOLS[options.profile],
  ) {}

  /** The runs of a row's method, or a sentence that says why it has none. */
  jobs(row: string, idSet: IdSet): Planned<ClassifierDetails> {
    const method = ROW_METHODS[row] ?? row;
    if (method === 'CEDL+')
      return 'No description or code of CEDL+ was found, so it is only quoted. CEDL is its predecessor.';
    const protocol = this.protocols[idSet];
    if (!protocol) return 'It needs MNIST, and the cpu or the paper profile.';
    if (protocol.methods?.includes(method) === false) return 'It needs the cpu or the paper profile.';
    if (this.options.profile === 'paper' && method in DIFFERENCES)
      return 'It is measured in the cpu profile.';
    const { dataset, data, network, training, validation, balanced, rates } = protocol;
    const { model, spectralNorm } = findMethod(method, idSet, protocol);
    const settings = {
      ...{ data, model, validation, balanced },
      network: { ...network, spectralNorm },
      training: withChosenRate(training, rateEntry(tunedAs(method), protocol), rates),
      shift: SHIFTED.includes(method) ? protocol.shift : undefined,
      supportRows: SUPPORTED.includes(method) ? protocol.supportRows : undefined,
      dropoutPasses: method === 'Softmax' ? protocol.dropoutPasses : undefined,
    };
    return (this.options.seeds ?? protocol.seeds).map((seed) =>
      classifierJob({ method, dataset, backbone: network.form, settings, seed }),
    );
  }

  /** The cell of one metric of a row's runs. A baseline is held to the softmax network's accuracy. */
  cell(row: string, metric: string, idSet: IdSet): Pick<CellDeclaration, 'measure' | 'baseline'> {
    const jobs = this.jobs(row, idSet);
    const [accuracy, plain] = [jobs, this.jobs('Softmax', idSet)].map((runs) => measureOf(runs, 'accuracy'));
    const baseline = tunedAs(ROW_METHODS[row] ?? row).startsWith('GEM') ? undefined : { accuracy, plain };
    return { measure: measureOf(jobs, (VIEWS[row] ?? '') + metric), baseline };
  }

  /** A column for each metric, by its heading. */
  columns(metrics: Record<string, string>, idSet: IdSet = 'cifar'): Column[] {
    return Object.entries(metrics).map(([name, metric]) => ({
      name,
      cell: (row) => this.cell(row, metric, idSet),
    }));
  }

  /** The name of a pair of sets, which says so where it is a stand-in. */
  title(pair: Pair): string {
    const { idSet, title } = PAIRS[pair];
    const standIn = this.protocols[idSet]?.standIns?.[pair];
    return standIn ? `${standIn} (for ${title.split(' → ')[1]})` : title;
  }

  /** A table's kind of protocol on these in-distribution sets, and its notes: data, networks and forms, and then its own. */
  describe(idSets: IdSet[], ...ownNotes: string[]): Pick<TableDeclaration, 'protocol' | 'notes'> {
    const used = idSets.flatMap((idSet) => this.protocols[idSet] ?? []);
    const { kind, klWeight, rates, gem } = used[used.length - 1];
    const setting = [
      ...used.map(({ note }) => note),
      klWeight &&
        `So that they learn in so short a run, EDL, I-EDL and R-EDL weigh their KL term by ${klWeight}.`,
      rates && ratesNote(rates),
      `GEM is as printed, with ${gem.hidden ? "the widths and temperature of its authors' code" : 'narrower parts and a temperature that starts at 0.1, to suit a short run'}.`,
    ];
    const seen =
      'No OOD test image enters training, and every run ends at its last epoch. ' +
      'Our default ρ was chosen in trials that scored on the test images of KMNIST and Fashion-MNIST, which favours the rows that have it. ' +
      `GEM's outliers are virtual, drawn in feature space. Those of the prior networks are ${TRAINING_OUTLIERS}.`;
    return { protocol: kind, notes: [setting.filter(Boolean).join(' '), seen, ...ownNotes] };
  }

  /** How to read an AUPR against an OOD set. */
  auprNote(idSet: IdSet = 'cifar'): string {
    const chance = this.protocols[idSet]?.balanced
      ? ' Each OOD set meets at most as many in-distribution images as it has itself, so chance is 50 where there are enough.'
      : '';
    return `AUPR is average precision with in-distribution images as the positive class, as in the authors' code; the paper's text says the opposite.${chance}`;
  }
}
