// Expected values: Bayes' rule on the distribution that drew the rows, or a refit without each row in turn.
import * as root from '@uq/osdg-nl';
import { addLabelNoise, findWrongLabels } from '@uq/osdg-nl/labels';
import {
  createRandom,
  fitClassGaussians,
  gaussianLogDensity,
  softmax,
  squaredDistance,
} from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { classMoments, leftOutDistances } from '../src/noise-model/discriminant.ts';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Gaussian classes of unit spread, with `counts[k]` rows of class k, and each row's true logits if classes are even. */
function blobs(counts, width, separation) {
  const random = createRandom(width);
  const centres = counts.map(() => list(width, () => separation * random.normal()));
  const truth = counts.flatMap((count, k) => list(count, () => k));
  const inputs = truth.map((k) => centres[k].map((centre) => centre + random.normal()));
  const logits = inputs.map((row) => centres.map((centre) => -squaredDistance(row, centre) / 2));
  return deepFreeze({ truth, inputs, logits });
}

function f1({ suspect }, labels, truth) {
  const wrong = labels.map((label, row) => label !== truth[row]);
  return (
    (2 * suspect.filter((flag, row) => flag && wrong[row]).length) /
    [...suspect, ...wrong].filter(Boolean).length
  );
}

it('measures each row against a fit that leaves it out', () => {
  const { inputs, truth } = blobs([9, 6, 2], 4, 1);
  const [points, labels] = [inputs.map((row) => Float64Array.from(row)), Int32Array.from(truth)];
  const trust = Float64Array.from(truth, (_, row) => (row % 4 ? 1 : 0.4));
  const whole = classMoments(points, labels, 3, trust);
  const expected = points.map((point, row) => {
    const { means, sizes } = classMoments(points, labels, 3, trust.with(row, 0));
    const offsets = points.map((other, i) =>
      other.map((value, k) => (value - means[labels[i]][k]) * Math.sqrt(i === row ? 0 : trust[i])),
    );
    // Each mean's prior is a tenth of a row at the origin. Mirrored, the offsets have a mean of 0.
    offsets.push(...means.map((centre) => centre.map((value) => value * Math.sqrt(0.1))));
    const mirrored = [...offsets, ...offsets.map((offset) => offset.map((value) => -value))];
    const [{ factor }] = fitClassGaussians(mirrored, new Int32Array(mirrored.length), {
      classes: 1,
      jitter: 1e-300,
    });
    return means.map((centre, k) => {
      const fall =
        gaussianLogDensity({ mean: centre, factor }, centre) -
        gaussianLogDensity({ mean: centre, factor }, point);
      return (2 * fall * whole.total) / offsets.length / (1 + 1 / Math.max(1, sizes[k]));
    });
  });
  expectClose(leftOutDistances(whole, 0)([...points.keys()]), expected, 1e-6);
});

describe.each([
  ['any class', undefined, (k, given) => (k === given ? 0.8 : 0.05)],
  [
    'the next class',
    [1, 2, 3, 4, 0],
    (k, given) => (k === given ? 0.8 : 0.2 * Number((k + 1) % 5 === given)),
  ],
])('with flips to %s', (_, map, transition) => {
  const { truth, inputs, logits } = blobs(
    list(5, () => 200),
    8,
    0.9,
  );
  const labels = addLabelNoise(truth, { classes: 5, rate: 0.2, map });
  const bayes = logits.map((row, i) => {
    const joint = softmax(row).map((probability, k) => probability * transition(k, labels[i]));
    return 1 - joint[labels[i]] / joint.reduce((sum, value) => sum + value);
  });

  it.each([
    ['inputs', inputs],
    ['logits', logits.map((row) => row.map((logit) => 0.3 * logit))],
    ['probabilities', logits.map((row) => softmax(row, 0.5))],
  ])("comes near Bayes' probability from %s", async (kind, values) => {
    const { suspicion, suspect, predicted } = await findWrongLabels({ [kind]: values, labels });
    expect(mean(suspicion.map((probability, row) => Math.abs(probability - bayes[row])))).toBeLessThan(0.04);
    expect(suspect).toEqual(predicted.map((label, row) => label !== labels[row]));
    expect(mean(predicted.map((label, row) => Number(label === truth[row])))).toBeGreaterThan(0.92);
  });

  it('identifies the noise and its rates, and lists the rows worth checking', async () => {
    const { noise, worthChecking, expectedWrong, suspicion, suggested } = await findWrongLabels({
      inputs,
      labels,
    });
    expect(noise.identified).toBe(true);
    expect(Math.abs(noise.rate - 0.2)).toBeLessThan(0.04);
    for (const [k, row] of noise.transitions.entries()) {
      for (const [given, share] of row.entries())
        expect(Math.abs(share - transition(k, given))).toBeLessThan(0.08);
    }
    expect(worthChecking.map((row) => suspicion[row])).toEqual(
      suspicion.filter((p) => p >= 0.1).sort((a, b) => b - a),
    );
    expect(
      Math.abs(expectedWrong - worthChecking.filter((row) => labels[row] !== truth[row]).length),
    ).toBeLessThan(20);
    expect(suggested.filter((k, row) => k === labels[row])).toEqual([]);
  });
});

describe('findWrongLabels', () => {
  const { truth, inputs, logits } = blobs([60, 60], 6, 1.5);
  const labels = addLabelNoise(truth, { classes: 2, rate: 0.1 });

  it("ignores each column's unit and offset, constant columns and classes with no row", async () => {
    const moved = inputs.map((row) => [...row.map((value, k) => 10 ** (2 * k - 4) * (value + 500)), 0.1]);
    const plain = await findWrongLabels({ inputs: inputs.map((row) => [...row, 0]), labels });
    const other = await findWrongLabels(
      { inputs: moved, labels: labels.map((label) => 7 * label) },
      { classes: 9 },
    );
    expectClose(other.suspicion, plain.suspicion, 1e-3);
    expect(other.predicted).toEqual(plain.predicted.map((label) => 7 * label));
    expect(f1(plain, labels, truth)).toBeGreaterThan(0.9);
  });

  it.each([1, 2, 10])('leaves a right class of %i rows alone', async (rare) => {
    const set = blobs([150, 150, rare], 32, 1);
    expect((await findWrongLabels({ inputs: set.inputs, labels: set.truth })).suspect).not.toContain(true);
  });

  it('finds flips among many small classes', async () => {
    const set = blobs(
      list(40, () => 10),
      48,
      1,
    );
    const given = addLabelNoise(set.truth, { classes: 40, rate: 0.1 });
    expect(
      f1(await findWrongLabels({ inputs: set.inputs, labels: given }), given, set.truth),
    ).toBeGreaterThan(0.9);
  });

  it('finds a lone flip among well parted classes', async () => {
    const set = blobs([200, 200, 200], 8, 3);
    const { suspect } = await findWrongLabels({ inputs: set.inputs, labels: set.truth.with(7, 1) });
    expect([...suspect.keys()].filter((row) => suspect[row])).toEqual([7]);
  });

  it('finds the rate of noise where a weak classifier has many classes', async () => {
    const set = blobs(
      list(120, () => 12),
      12,
      0.7,
    );
    const given = addLabelNoise(set.truth, { classes: 120, rate: 0.2 });
    const { suspicion } = await findWrongLabels({ logits: set.logits, labels: given });
    expect(Math.abs(mean(suspicion) - 2 / 12)).toBeLessThan(0.04);
  });

  it.each([
    ['even classes', [500, 500], 0.3],
    ['a smaller class that looks like the larger', [1400, 600], 0.1],
    ['a rare class that looks like the larger', [1900, 100], 0],
  ])('does not take overlap for noise, with %s', async (_, counts, separation) => {
    const set = blobs(counts, 4, separation);
    const { noise, suspect } = await findWrongLabels({ inputs: set.inputs, labels: set.truth });
    expect(noise).toEqual({ identified: false, rate: expect.closeTo(0.01, 1.8) });
    expect(suspect).not.toContain(true);
  });

  it('needs more than a few mistakes to identify noise', async () => {
    const few = await findWrongLabels({ inputs, labels: truth.map((k, row) => (row % 30 ? k : 1 - k)) });
    expect([few.noise.identified, (await findWrongLabels({ inputs, labels })).noise.identified]).toEqual([
      false,
      true,
    ]);
  });

  it('judges a row that comes three times as it would once', async () => {
    const thrice = (values) => values.flatMap((value) => [value, value, value]);
    const once = await findWrongLabels({ inputs, labels });
    const { suspicion } = await findWrongLabels({ inputs: thrice(inputs), labels: thrice(labels) });
    expectClose(suspicion, thrice(once.suspicion), 0.01);
  });

  it('lets no row vouch for another of its group', async () => {
    // Each patient has 8 rows about a point of their own. Patient 3 has the wrong label throughout.
    const [patients, random] = [blobs([20, 20], 48, 0.8), createRandom(1)];
    const groups = list(320, (row) => row >> 3);
    const rows = groups.map((patient) =>
      patients.inputs[patient].map((value) => value + 0.7 * random.normal()),
    );
    const data = { inputs: rows, labels: groups.map((patient) => patients.truth.with(3, 1)[patient]) };
    expect((await findWrongLabels(data)).suspect).not.toContain(true);
    const { suspect } = await findWrongLabels({ ...data, groups });
    expect(groups.filter((_, row) => suspect[row])).toEqual(list(8, () => 3));
  });

  it('suspects no class for being all in one group', async () => {
    const { suspect } = await findWrongLabels({ inputs, labels: truth, groups: truth });
    expect(suspect).not.toContain(true);
  });

  it('follows classes that no line parts', async () => {
    const rings = list(400, (row) => row % 2);
    const points = rings.map((ring, row) =>
      [Math.cos(row), Math.sin(row)].map((value) => value * (1 + ring)),
    );
    const given = addLabelNoise(rings, { classes: 2, rate: 0.1 });
    expect(f1(await findWrongLabels({ inputs: points, labels: given }), given, rings)).toBeGreaterThan(0.9);
  });

  it('suspects no confirmed row, and shows right rows as typical', async () => {
    const confirmed = (await findWrongLabels({ inputs, labels })).worthChecking.slice(0, 3);
    for (const data of [{ inputs }, { logits }]) {
      const { worthChecking, suspect, typical } = await findWrongLabels({ ...data, labels, confirmed });
      expect(confirmed.filter((row) => suspect[row] || worthChecking.includes(row))).toEqual([]);
      expect(typical.map((rows) => rows.map((row) => truth[row]))).toEqual([
        list(4, () => 0),
        list(4, () => 1),
      ]);
    }
  });

  it('lists junk as outliers and not as suspects, but no rare class or confirmed row', async () => {
    const [set, random] = [blobs([100, 100, 100, 3], 128, 1), createRandom(2)];
    const junk = [...list(12, () => list(128, () => 1)), ...list(3, () => list(128, () => random.normal()))];
    const { outliers, worthChecking, duplicates } = await findWrongLabels({
      inputs: [...set.inputs, set.inputs[0], ...junk],
      labels: [...set.truth.with(7, 1), 0, ...junk.map((_, i) => i % 3)],
      confirmed: [318],
    });
    expect(outliers.map(({ row }) => row).sort()).toEqual(list(14, (i) => 304 + i));
    expect(worthChecking).toEqual([7]);
    expect(duplicates).toEqual([list(12, (i) => 304 + i), [0, 303]]);
  });

  it('lists junk that is common and much alike, among classes that overlap', async () => {
    const [set, random] = [blobs([150, 150, 150, 150], 128, 0.15), createRandom(3)];
    const centre = list(128, () => random.normal());
    const junk = list(80, () => centre.map((value) => value + 0.4 * random.normal()));
    const { outliers } = await findWrongLabels({
      inputs: [...set.inputs.map((row) => row.map((value) => value + 2)), ...junk],
      labels: [...set.truth, ...junk.map((_, i) => i % 4)],
    });
    const rows = outliers.map(({ row }) => row);
    expect(rows.filter((row) => row >= 600)).toHaveLength(80);
    expect(rows.filter((row) => row < 600).length).toBeLessThanOrEqual(6);
  });

  it('takes a stray value in a table for an outlier, but not a long tail', async () => {
    const { inputs, truth: labels } = blobs([200, 200], 6, 1.5);
    const skewed = inputs.map((row) => row.with(0, Math.exp(row[0] / 2)));
    const { outliers } = await findWrongLabels({
      inputs: skewed.with(5, skewed[5].with(1, 999_999)),
      labels,
    });
    expect(outliers.map(({ row }) => row)).toEqual([5]);
  });

  it.each([
    ['two rows', { inputs: [[0], [1]], labels: [0, 1] }],
    [
      'labels that take turns',
      { inputs: list(40, (row) => [row, (3 * row) % 7]), labels: list(40, (row) => row % 2) },
    ],
    ['arbitrary labels', { inputs: blobs([12], 3, 0).inputs, labels: list(12, (row) => row % 3) }],
    ['equal rows', { inputs: list(20, () => [3, 3]), labels: list(20, (row) => row % 2) }],
    ['the label as a column', { inputs: list(20, (row) => [row % 2]), labels: list(20, (row) => row % 2) }],
    [
      'one-hot probabilities',
      { probabilities: list(20, (row) => [1 - (row % 2), row % 2]), labels: list(20, (row) => row % 2) },
    ],
  ])('suspects nothing in %s', async (_, data) => {
    for (const probability of (await findWrongLabels(data)).suspicion) expect(probability).toBeLessThan(0.5);
  });

  it('gives a wrong label a low self-confidence, and a right one a high one', async () => {
    const truth = Array.from({ length: 200 }, (_, row) => row % 2);
    const rows = truth.map((label, row) => [6 * label + Math.sin(row), Math.cos(3.7 * row)]);
    const { selfConfidence } = await findWrongLabels({ inputs: rows, labels: truth.with(7, 0) });
    expect(selfConfidence[7]).toBeLessThan(0.01);
    expect(Math.min(...selfConfidence.with(7, 1))).toBeGreaterThan(0.9);
  });

  it('takes one sigmoid column, and gives the same from either entry point', async () => {
    const probabilities = logits.map((row) => softmax(row));
    const { suspicion } = await findWrongLabels({ probabilities, labels });
    const column = probabilities.map((row) => row[1]);
    expectClose((await root.findWrongLabels({ probabilities: column, labels })).suspicion, suspicion, 1e-3);
    const rows = inputs.map((row) => Float32Array.from(row));
    expect(await root.findWrongLabels({ inputs: rows, labels })).toEqual(
      await findWrongLabels({ inputs: rows, labels }),
    );
  });

  it.each([
    ['INVALID_INPUT', /exactly one/, { inputs, logits, labels }],
    ['INVALID_INPUT', /exactly one/, { labels }],
    ['NON_FINITE', /row 3/, { inputs: inputs.with(3, inputs[3].with(0, NaN)), labels }],
    ['INVALID_PROBABILITIES', /row 0/, { probabilities: logits, labels }],
    ['TOO_FEW_ROWS', /two classes/, { inputs, labels: labels.map(() => 1) }],
    ['SHAPE_MISMATCH', /labels/, { inputs, labels: [0, 1] }],
    ['CLASS_COUNT_MISMATCH', /classes is 3/, { logits, labels }, { classes: 3 }],
    ['INVALID_OPTION', /"training"/, { logits, labels }, { training: {} }],
    ['SHAPE_MISMATCH', /groups/, { inputs, labels, groups: ['a'] }],
    ['INVALID_INPUT', /groups has no effect on logits/, { logits, labels, groups: labels }],
    ['INVALID_OPTION', /confirmed\[1\]/, { inputs, labels, confirmed: [0, 120] }],
    ['ABORTED', /signal/, { inputs, labels }, { signal: AbortSignal.abort() }],
  ])('throws %s, saying %s', async (code, message, data, options = {}) => {
    await expect(root.findWrongLabels(data, options)).rejects.toThrow(uqError(code, message));
  });
});
