import type { CellDeclaration } from '../../../tables/declaration.ts';
import { measureOf, type Planned, type PrintedTable } from '../../shared/cells.ts';
import { withChosenRate } from '../../shared/rates.ts';
import { BASELINES } from '../baselines/index.ts';
import { ASYMMETRIC, asymmetricNote } from '../protocol/asymmetric-noise.ts';
import { methodOf, OURS, PARTITION, PLAIN, recordingOf, scoreOf } from '../protocol/methods.ts';
import { NOISES, type Noise, type Setup } from '../protocol/setups.ts';
import { METRICS, type OpenSetDetails, openSetJob } from '../runs/open-set-experiment.ts';
import { partitionJob } from '../runs/partition-experiment.ts';
import type { TaskRun } from '../runs/settings.ts';
import printed from './printed.json';

/** The heading of the mean over the held-out domains. */
export const MEAN = 'Avg';

/** What a cell is about: a held-out domain's heading or {@link MEAN}, under a noise. */
export interface Setting {
  setup: Setup;
  heading: string;
  noise: Noise;
}

/** What the paper prints in a table, by row. A row ends early, or holds `null`, where the text has lost values. */
export function printedTable(table: number): PrintedTable {
  return (printed as Record<string, PrintedTable>)[table] ?? {};
}

/** A setting's rows and network under one seed. */
export function taskRun({ setup, heading, noise }: Setting, seed: number): TaskRun {
  const { dataset, known, scale, only, targets } = setup;
  const target = heading === only?.heading ? only.target : targets[heading];
  const rate = noise === 'No noise' ? 0 : Number.parseInt(noise, 10) / 100;
  const wrong = { rate, ...(noise === '50% asym' && ASYMMETRIC[setup.name]) };
  const task = { ...scale.task, target, known, noise: wrong };
  return { dataset, backbone: scale.backbone, settings: { task }, seed };
}

/** A method's entry in `rates.json`. A held-out domain has its own, so that its rows never choose it. */
export function rateEntry({ dataset, backbone, settings }: TaskRun, method: string): string {
  return `erelifm, ${dataset}, ${backbone}, ${settings.task.target}, ${method.replace(/^erelifm-.+/, 'erelifm')}`;
}

/** The runs of a row. A mean has those of every held-out domain. */
export function planRow(row: string, setting: Setting): Planned<OpenSetDetails> {
  const { setup, heading, noise } = setting;
  const [chosen, seeds] = [methodOf(row, setup.scale), setup.seeds(row, noise)];
  if (!chosen) return 'No description or code of this method was found, so it is only quoted.';
  if (typeof seeds === 'string') return seeds;
  if (setup.only && heading !== setup.only.heading)
    return `This profile holds out one domain: ${setup.only.heading}.`;
  const { method, recipe } = chosen;
  return (heading === MEAN ? Object.keys(setup.targets) : [heading]).flatMap((heading) =>
    seeds.map((seed) => {
      const run = taskRun({ ...setting, heading }, seed);
      const training = withChosenRate(recipe.training, rateEntry(run, method), setup.scale.rates);
      return openSetJob({ ...run, method, settings: { ...recipe, training, ...run.settings } });
    }),
  );
}

/** The partition's runs in a setting. */
export function planPartition(setting: Setting, recording = recordingOf(setting.setup.scale)) {
  const seeds = setting.setup.seeds(PARTITION, setting.noise);
  return typeof seeds === 'string'
    ? seeds
    : seeds.map((seed) => partitionJob(taskRun(setting, seed), recording));
}

/** Groups of columns, each with what it is about. */
export type Groups = (Setting & { name: string })[];

/** A group of columns for each noise. */
export function byNoise(setup: Setup, heading: string): Groups {
  return NOISES.map((noise) => ({ name: noise, setup, heading, noise }));
}

/** Each group's column of OSCR. */
export function oscrColumns(groups: Groups): string[] {
  return groups.map(({ name }) => `${name}: OSCR`);
}

/** A row's Acc, H-score and OSCR in each group of columns. It reads the runs of `method`, unless there is a `reason` not to. */
export function metricCells(
  row: string,
  groups: Groups,
  paper: PrintedTable[string] = [],
  { method = row, reason }: { method?: string; reason?: string } = {},
): CellDeclaration[] {
  return groups.flatMap((group, g) => {
    const jobs = reason ?? planRow(method, group);
    const measure = (metric: string) => measureOf(jobs, `${scoreOf(method)}.${metric}`);
    const plain = () => measureOf(planRow(PLAIN, group), `${scoreOf(PLAIN)}.accuracy`);
    const isBaseline = typeof jobs !== 'string' && jobs[0].run.method in BASELINES;
    const baseline = isBaseline ? { accuracy: measure('accuracy'), plain: plain() } : undefined;
    return Object.entries(METRICS).map(([name, metric], m) => {
      const column = `${group.name}: ${name}`;
      return { row, column, paper: paper[3 * g + m], measure: measure(metric), baseline };
    });
  });
}

/** The headings of a setup's held-out domains and of their mean, each as a group of columns. Claims are judged on the last. */
export function byDomain(setup: Setup, noise: Noise, prefix = ''): Groups {
  const headings = [...Object.keys(setup.targets), MEAN, ...(setup.only ? [setup.only.heading] : [])];
  return headings.map((heading) => ({ name: prefix + heading, setup, heading, noise }));
}

/** The kind of protocol of a table on these groups, and its notes: each setup that the profile runs, and then its own. */
export function describeGroups(groups: readonly Setting[], ...ownNotes: string[]) {
  const setups = [...new Set(groups.map(({ setup }) => setup))].filter(
    ({ seeds }) => typeof seeds(OURS, '50% sym') !== 'string',
  );
  const kinds = setups.map(({ scale }) => scale.kind);
  const notes = setups.flatMap(({ name, known, standIn, scale }) => [
    standIn,
    `${name}: the first ${known} classes are known. ${scale.note}`,
    groups.some(({ noise }) => noise === '50% asym') && asymmetricNote(name),
  ]);
  return {
    protocol: kinds.find((kind) => kind === 'frozen features') ?? kinds[0] ?? 'smaller network',
    notes: [...notes.filter((note) => typeof note === 'string'), FORM_NOTE, ...ownNotes],
  };
}

const FORM_NOTE =
  'EReLiFM, its partition and its ablations are as printed. Our defaults, where a row has them, were shaped by trials on the test rows of the digits, with MNIST or USPS held out.';

/** How the three metrics are taken. */
export const METRIC_NOTE =
  "Percent, from the last step's model. The H-score's threshold is the best on source validation rows, which have their true labels and include the unknown classes.";
