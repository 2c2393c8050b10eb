// Tables 3 and 4 split one model's rows into strata. The others have a row for each model.

import type { SuiteOptions } from '../../runs/profile.ts';
import type { TableDeclaration } from '../../tables/declaration.ts';
import { measureOf, type PrintedTable } from '../shared/cells.ts';
import { columnsExceed, rowsExceed } from '../shared/claims.ts';
import { difficultyChart, levelChart, sizeChart } from './charts.ts';
import { TABLE_1, TABLE_2, TABLE_3, TABLE_4, TABLE_5, TABLE_6, TABLE_7, TABLE_8 } from './paper.ts';
import { type Study, studyOf } from './sources.ts';
import { METHODS, raps, splitJobs, type Variant } from './split-experiment.ts';

/** A column: one metric of one method. */
type Column = { name: string; variant: Variant; metric: string };

/** The metric behind each heading. */
const METRICS = { Count: 'count', Coverage: 'coverage', Size: 'meanSize', SSCV: 'sscv', SAT: 'sat' };

/** What the authors' code tries for Table 5. */
const AUTHORS_LAMBDAS = [1e-5, 1e-4, 8e-4, 1e-3, 1.5e-3, 2e-3, 0.01, 0.1, 1];
const { ECP, APS } = METHODS;

/** A group of columns for each method. */
function columnsByMethod(methods: Record<string, Variant>, headings: (keyof typeof METRICS)[]): Column[] {
  return Object.entries(methods).flatMap(([method, variant]) =>
    headings.map((heading) => ({ name: `${method}: ${heading}`, variant, metric: METRICS[heading] })),
  );
}

function rapsAt(...lambdas: number[]): Record<string, Variant> {
  return Object.fromEntries(lambdas.map((lambda) => [`RAPS, λ = ${lambda}`, raps(lambda)]));
}

/** How every ECP table is measured. */
function protocolNote({ alpha, seeds }: Study): string {
  return (
    `δ = ${alpha}. Each of ${seeds.length} runs splits the same rows at random: 30% calibrate and 70% are predicted, ` +
    "so the spread is between splits only. The temperature is fitted on rows set aside from the 30%, for ECP too, as in the authors' code. " +
    'RAPS has k_reg = 5, and λ = 0.1 unless stated.'
  );
}

/** A claim on SSCV or SAT, which run from 0 to 1. The paper's strata of sizes are for ImageNet's 1,000 classes, so only such models test it. */
function adaptivityClaim(statement: string, higher: string[], lower: string[], { sources }: Study) {
  const rows = sources.flatMap(({ row, dataset }) => (dataset.startsWith('imagenet') ? row : []));
  const untested =
    rows.length > 0 ? undefined : 'The claim is about ImageNet, and no model here has its classes.';
  return { ...columnsExceed(`On ImageNet, ${statement}`, higher, lower, rows), margin: 0.01, untested };
}

const measuredRows = ({ sources }: Study): string[] => sources.map(({ row }) => row);

/** Our sources first, then those of the paper's models that are not among them. */
function byModel(study: Study, printed: PrintedTable, columns: Column[], ...ownNotes: string[]) {
  const absent = `It needs this model's ${study.name} logits and the paper profile.`;
  const cells = [...new Set([...measuredRows(study), ...Object.keys(printed)])].flatMap((row) =>
    columns.map(({ name: column, variant, metric }, i) => {
      const source = study.sources.find((candidate) => candidate.row === row);
      // Accuracy is taken over all rows, so one run has it.
      const seeds = metric === 'accuracy' ? study.seeds.slice(0, 1) : study.seeds;
      const jobs = source ? splitJobs(source, variant, { ...study, seeds }) : absent;
      return { row, column, paper: printed[row]?.[i], measure: measureOf(jobs, metric) };
    }),
  );
  return { notes: [study.note, protocolNote(study), ...ownNotes], cells };
}

function byStratum(study: Study, by: 'size' | 'difficulty', printed: PrintedTable, columns: Column[]) {
  const cells = Object.entries(printed).flatMap(([row, values], stratum) =>
    columns.map(({ name: column, variant, metric }, i) => {
      const jobs = splitJobs(study.featured, variant, study);
      return { row, column, paper: values[i], measure: measureOf(jobs, `${by}${stratum}.${metric}`) };
    }),
  );
  const source = `Measured on: ${study.featured.row}. Quoted: ResNet152 on 35,000 ImageNet-Val images.`;
  return { notes: [source, protocolNote(study)], cells };
}

/** Tables 1, 2, 6 and 7: coverage and mean set size. */
function efficiencyTable(id: string, study: Study, printed: PrintedTable): TableDeclaration {
  const byMetric = (['Coverage', 'Size'] as const).flatMap((name) =>
    Object.entries(METHODS).map(([id, variant]) => ({
      name: `${name}: ${id}`,
      variant,
      metric: METRICS[name],
    })),
  );
  const columns = [{ name: 'Accuracy (%)', variant: METHODS.Base, metric: 'accuracy' }, ...byMetric];
  const statement = `At δ = ${study.alpha}, ECP's sets are smaller than those of Base, APS and RAPS.`;
  const note = 'The paper prints the median of 10 runs. Base has no coverage guarantee.';
  const rivals = ['Size: Base', 'Size: APS', 'Size: RAPS'];
  return {
    id,
    title: `Coverage and set size at δ = ${study.alpha} (the paper: ${study.name})`,
    ...byModel(study, printed, columns, note),
    claims: [columnsExceed(statement, rivals, ['Size: ECP'], measuredRows(study))],
    charts: [sizeChart(study)],
  };
}

/** The eight tables. */
export function ecpTables(options: SuiteOptions): TableDeclaration[] {
  const study = studyOf('ImageNet-Val', 0.1, options);
  const bySize = columnsByMethod({ ECP, APS, ...rapsAt(0.001, 0.01, 0.1, 1) }, ['Count', 'Coverage']);
  const quality = columnsByMethod({ APS, RAPS: raps(AUTHORS_LAMBDAS), ECP }, ['Size', 'SSCV', 'SAT']);
  const againstLac = columnsByMethod({ LAC: { method: 'lac' }, ECP }, ['Coverage', 'Size', 'SSCV', 'SAT']);
  const lambdaNote = `Here RAPS's λ is that of ${AUTHORS_LAMBDAS.join(', ')} with the lowest SSCV on rows set aside; the paper's code picks it on the predicted rows.`;
  const grows = "ECP's sets are larger for difficult images than for easy ones.";
  const adapts = "ECP's SAT is higher than that of APS and RAPS.";
  const question = "ECP's sets are smaller than LAC's.";
  return [
    { ...efficiencyTable('ecp-1', study, TABLE_1), charts: [sizeChart(study), levelChart(study)] },
    efficiencyTable('ecp-2', studyOf('ImageNet-V2', 0.1, options), TABLE_2),
    { id: 'ecp-3', title: 'Coverage by set size', ...byStratum(study, 'size', TABLE_3, bySize) },
    {
      id: 'ecp-4',
      title: "Coverage and set size by difficulty, the true label's rank",
      ...byStratum(study, 'difficulty', TABLE_4, [
        ...columnsByMethod({ ECP, APS }, ['Count', 'Coverage', 'Size']),
        ...columnsByMethod(rapsAt(0.01, 0.1, 1), ['Coverage', 'Size']),
      ]),
      claims: [rowsExceed(grows, Object.keys(TABLE_4).slice(1), ['1'], ['ECP: Size'])],
      charts: [difficultyChart(study)],
    },
    {
      id: 'ecp-5',
      title: 'Set size, size-stratified coverage violation (SSCV) and their trade-off (SAT)',
      ...byModel(study, TABLE_5, quality, lambdaNote),
      claims: [adaptivityClaim(adapts, ['ECP: SAT'], ['APS: SAT', 'RAPS: SAT'], study)],
    },
    efficiencyTable('ecp-6', studyOf('ImageNet-Val', 0.05, options), TABLE_6),
    efficiencyTable('ecp-7', studyOf('ImageNet-V2', 0.05, options), TABLE_7),
    {
      id: 'ecp-8',
      title: "ECP against LAC (the paper's LAS)",
      ...byModel(study, TABLE_8, againstLac),
      claims: [
        { ...columnsExceed(question, ['LAC: Size'], ['ECP: Size'], measuredRows(study)), own: true },
        adaptivityClaim("ECP's SSCV is lower than LAC's.", ['LAC: SSCV'], ['ECP: SSCV'], study),
        adaptivityClaim("ECP's SAT is higher than LAC's.", ['ECP: SAT'], ['LAC: SAT'], study),
      ],
    },
  ];
}
