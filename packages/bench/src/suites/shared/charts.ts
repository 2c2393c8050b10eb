import type { TopLevelSpec } from 'vega-lite';
import type { Json, RunOutput } from '../../runs/run.ts';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import type { Planned } from './cells.ts';

type Facets = Extract<TopLevelSpec, { facet: unknown }>;

/** A chart's axis of numbers, which need not reach 0. */
export function numberAxis(field: string, title: string | null) {
  return { field, type: 'quantitative', title, scale: { zero: false } } as const;
}

/** A panel for each `panel` of the values, in their order. Each has its own range on the axes of `ownAxes`. */
export function panelsSpec(values: { panel: string }[], spec: Facets['spec'], ownAxes: ('x' | 'y')[] = []) {
  const panels = [...new Set(values.map(({ panel }) => panel))];
  const facet = { field: 'panel', sort: panels, title: null };
  const scale = Object.fromEntries(ownAxes.map((axis) => [axis, 'independent']));
  return { data: { values }, facet, columns: panels.length === 3 ? 3 : 2, resolve: { scale }, spec };
}

/** A chart of the finished runs of some series. `draw` gets each run's output, with the fields of its series. */
export function runsChart<Details extends Json, Series>(
  title: string,
  caption: string,
  series: (Series & { jobs: Planned<Details> })[],
  draw: (runs: (Series & RunOutput<Details>)[]) => TopLevelSpec | undefined,
): ChartDeclaration {
  const jobsOf = ({ jobs }: (typeof series)[number]) => (typeof jobs === 'string' ? [] : jobs);
  const spec: ChartDeclaration['spec'] = (results) =>
    draw(series.flatMap((one) => results.outputs(jobsOf(one)).map((output) => ({ ...one, ...output }))));
  return { title, caption, jobs: series.flatMap(jobsOf), spec };
}

/** A series for each name, of its first seed alone. */
export function firstSeeds<Name extends string, Details extends Json>(
  names: Name[],
  plan: (name: Name) => Planned<Details>,
) {
  return names.map((name) => {
    const jobs = plan(name);
    return { name, jobs: typeof jobs === 'string' ? jobs : jobs.slice(0, 1) };
  });
}
