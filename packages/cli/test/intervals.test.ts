import { calibrateIntervals } from '@uq/conformal/regression';
import { createRandom } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { csv, parseLines, run, workspace } from '#test-support/user-files';
import { calibrateCommand } from '../src/commands/calibrate.ts';
import { evaluateCommand } from '../src/commands/evaluate.ts';
import { predictCommand } from '../src/commands/predict.ts';

const random = createRandom(0);
const column = (value) => Array.from({ length: 400 }, (_, i) => value(i));
const predictions = column(() => 10 * random.normal());
const spreads = column((i) => 1 + (i % 4));
const targets = column((i) => predictions[i] + spreads[i] * random.normal());
const [lower, upper] = [-1, 1].map((side) => column((i) => predictions[i] + side * spreads[i]));
const groups = column((i) => (i % 2 ? '<b>' : 'a'));
const table = (columns, separator?) =>
  csv([Object.keys(columns), ...column((i) => Object.values(columns).map((list) => list[i]))], separator);

/** Calibrates on a file, and predicts that file or another. */
async function intervalsOf(text, flags = [], fresh = text, newFlags = []) {
  const { at } = workspace({ 'a.csv': text, 'b.csv': fresh });
  await run(calibrateCommand(), at('a.csv'), '--target-column', 'y', '--out', at('p.json'), ...flags);
  const { stdout } = await run(predictCommand(), at('p.json'), at('b.csv'), '--json', ...newFlags);
  return parseLines(stdout).map(({ low, high }) => [low, high]);
}

describe('uq calibrate and uq predict with --target-column', () => {
  it.each([
    [{ y_pred: predictions, age: spreads }, [], { predictions }],
    [{ '': column((i) => i), model: predictions }, [], { predictions }],
    [{ '.pred': predictions, '.pred_lower': lower, '.pred_upper': upper }, [], { lower, upper }],
    [{ High: upper, Low: lower, Prediction: predictions }, [], { predictions }],
    [{ Open: spreads, High: upper, Low: lower, mean: predictions }, [], { predictions }],
    [{ mean: predictions, '0.1': lower, '0.4': spreads, '0.9': upper }, [], { lower, upper }],
    [{ q05: lower, q50: predictions, q95: upper }, [], { lower, upper }],
    [{ ETS: predictions, 'ETS-lo-90': lower, 'ETS-hi-90': upper }, [], { lower, upper }],
    [
      {
        mean: predictions,
        mean_ci_lower: spreads,
        mean_ci_upper: spreads,
        obs_ci_lower: lower,
        obs_ci_upper: upper,
      },
      [],
      { lower, upper },
    ],
    [{ model: predictions.map((value) => `[${value}]`) }, [], { predictions }],
    [{ high: upper, low: lower }, [], { lower, upper }],
    [{ prediction: predictions, lower, upper }, ['--prediction-column', 'prediction'], { predictions }],
    [
      { q5: lower, q95: upper },
      ['--lower-column', 'q5', '--upper-column', 'q95', '--asymmetric'],
      { lower, upper },
    ],
    [
      { mu: predictions, sd: spreads, site: groups },
      ['--spread-column', 'sd', '--group-column', 'site'],
      { predictions, spreads, groups },
    ],
  ])("give the library's intervals (%#)", async (columns, flags, data) => {
    const expected = calibrateIntervals(
      { ...data, targets },
      { asymmetric: flags.includes('--asymmetric') },
    ).predict(data);
    // New rows have their columns in another order, and no targets yet.
    const fresh = table(
      { y: column(() => ''), ...Object.fromEntries(Object.entries(columns).reverse()) },
      '\t',
    );
    expect(await intervalsOf(table({ ...columns, y: targets }), flags, fresh)).toEqual(expected);
  });

  it('make CV+ from folds', async () => {
    const folds = column((i) => i % 2);
    const expected = calibrateIntervals({ predictions, targets, folds }).predict({
      foldPredictions: column((i) => [lower[i], upper[i]]),
    });
    const files = [
      table({ pred: predictions, y: targets, k: folds }),
      ['--fold-column', 'k'],
      table({ m0: lower, m1: upper }),
    ];
    expect(await intervalsOf(...files, ['--columns', 'm0..m1'])).toEqual(expected);
    await expect(intervalsOf(...files)).rejects.toThrow(/--columns/);
  });

  it('write CSV in which ids stay text and ends stay numbers', async () => {
    const rows = Array.from({ length: 9 }, () => ['=A1', -5, -4]);
    const { at } = workspace({ 'a.csv': csv([['id', 'pred', 'y'], ...rows]) });
    await run(calibrateCommand(), at('a.csv'), '--target-column', 'y', '--out', at('p.json'));
    const { stdout, stderr } = await run(predictCommand(), at('p.json'), at('a.csv'), '--target-column', 'y');
    expect(stdout).toMatch(/^id,low,high\n'=A1,-6,-4\n/);
    expect(stderr).toContain('100.0% hold the target');
  });

  it.each([
    [
      { a: predictions, b: spreads },
      [],
      /no column that is clearly predictions. Name it with --prediction-column/,
    ],
    [{ pred: predictions, forecast: lower }, [], /"pred", "forecast", each of which could be predictions/],
    [{ High: upper, Low: lower, lstm: predictions }, [], /Name it with --prediction-column/],
    [{ pred: predictions }, ['--prediction-column', 'y'], /both targets and predictions/],
    [{ pred: predictions.with(3, '') }, [], /line 5, column "pred"/],
    [{ pred: predictions.with(3, 'inf') }, [], /line 5, column "pred" is Infinity/],
    [{ pred: predictions, spread: spreads.with(0, 0) }, [], /line 2, column "spread" is 0/],
    [{ pred: predictions }, ['--method', 'lac'], /Leave out --method/],
  ])('refuse (%#)', async (columns, flags, message) => {
    await expect(intervalsOf(table({ ...columns, y: targets }), flags)).rejects.toThrow(message);
  });

  it('never take the targets of new rows for their predictions', async () => {
    await expect(
      intervalsOf(table({ model: predictions, y: targets }), [], table({ y: targets })),
    ).rejects.toThrow(/--prediction-column/);
  });

  it('ask for it beside a flag for intervals', async () => {
    await expect(run(calibrateCommand(), 'a.csv', '--asymmetric')).rejects.toThrow(/--target-column/);
  });
});

it('uq evaluate compares the kinds of interval, and draws them', async () => {
  const { at, text } = workspace({
    'a.csv': table({ pred: predictions, spread: spreads, site: groups, y: targets }),
  });
  const flags = ['--target-column', 'y', '--group-column', 'site', '--json', '--out', at('r.html')];
  const { methods, byGroup, inOrder } = JSON.parse(
    (await run(evaluateCommand(), at('a.csv'), ...flags)).stdout,
  );
  expect(methods.map(({ name }) => name)).toEqual(['split, scaled', 'split, scaled, asymmetric', 'split']);
  for (const { coverage } of methods) expect(Math.abs(coverage.mean - 0.91)).toBeLessThan(0.03);
  expect(methods[0].intervalScore.mean).toBeLessThan(methods[2].intervalScore.mean);
  expect(byGroup.map(({ group }) => group).sort()).toEqual(['<b>', 'a']);
  expect(Math.abs(inOrder.online - 0.9)).toBeLessThan(0.05);
  expect(text('r.html')).toMatch(/&#60;b&#62;/);
  expect(text('r.html')).toContain('<svg');
});
