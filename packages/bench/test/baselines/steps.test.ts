// Expected numbers are worked by hand, or in float64 beside the check, from each method's formulas.
import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { group, Parameter } from '@uq/tensor-utils/nn';
import { TrainingSet } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { expectGradients, expectParameterGradients, randomTensor } from '#test-support/gradients';
import { ReciprocalPoints } from '../../src/suites/erelifm/baselines/arpl.ts';
import { perturbedLosses, refinedTargets } from '../../src/suites/erelifm/baselines/badlabel.ts';
import { KIND, sortByThresholds } from '../../src/suites/erelifm/baselines/disc.ts';
import { discrepancy, hardestDomain } from '../../src/suites/erelifm/baselines/ebil-hads.ts';
import { divideByPrototypes, poincareDistance } from '../../src/suites/erelifm/baselines/hyprometa.ts';
import { nearestNeighbours, selectByVote, structuralLabels } from '../../src/suites/erelifm/baselines/lsl.ts';
import { dualisticSplit, oneVersusAllLoss } from '../../src/suites/erelifm/baselines/medic.ts';
import { mixStyles } from '../../src/suites/erelifm/baselines/mixstyle.ts';
import { Mldg } from '../../src/suites/erelifm/baselines/mldg.ts';
import { countCandidates, negativeLoss } from '../../src/suites/erelifm/baselines/npn.ts';
import { anchorTransition, fiveCrops, partLoss } from '../../src/suites/erelifm/baselines/plm.ts';
import { metaGradients } from '../../src/suites/erelifm/baselines/shared/episodes.ts';
import { drawMixup } from '../../src/suites/erelifm/baselines/shared/mixup.ts';
import { addSegment, Swad, valleyAverage } from '../../src/suites/erelifm/baselines/swad.ts';
import { Tcl, trustByPrototypes } from '../../src/suites/erelifm/baselines/tcl.ts';

beforeAll(() => useBackend('wasm'));

const ln = Math.log;
const ints = (...values) => Int32Array.from(values);
const expectValues = async (tensor, expected) => expectClose(await tensor.data(), expected, 1e-5);
const rows = [...Array(18).keys()];
const grid = {
  inputs: rows.map((row) => [row / 9]),
  labels: rows.map((row) => row % 6),
  columns: { domain: rows.map((row) => Math.floor(row / 6)) },
};
// Two clusters of five rows, in which the last row of each has the other's label.
const clusters = rows
  .slice(0, 10)
  .map((row) => (row < 5 ? 0 : 1.5) + 0.01 * (row % 5))
  .map((angle) => [Math.cos(angle), Math.sin(angle)]);
const noisyLabels = ints(0, 0, 0, 0, 1, 1, 1, 1, 1, 0);
const isClean = [1, 1, 1, 1, 0, 1, 1, 1, 1, 0];

it('MLDG tests on a held-out domain, at the adapted weights', async () => {
  const episode = await new Mldg({ classes: 6 }).loadBatch(
    await TrainingSet.read(grid, 6),
    new Int32Array(40),
    { random: createRandom(0) },
  );
  const [seen, held] = [episode, episode.test].map(({ columns }) => [...new Set(columns.domain)]);
  expect([held.length, [...seen, ...held].sort()]).toEqual([1, [0, 1, 2]]);
  // At w = 1, w² has the slope 2, so w′ = 0.8, where (w − 3)² has the slope −4.4.
  const network = group({ w: new Parameter([1], 1) }).initialize(0);
  const around = (centre) => (context) => tf.sum(tf.square(tf.sub(network.w.read(context), centre)));
  await expectValues(metaGradients(network, {}, 0.1, { train: around(0), test: around(3) }).gradients.w, [
    2 - 4.4,
  ]);
});

it('MEDIC splits by domain and class, and its binary loss takes the hardest wrong class', async () => {
  const split = rows.map(dualisticSplit(await TrainingSet.read(grid, 6), 0, createRandom(0)));
  const others = split.slice(0, 6).map((inside) => !inside);
  expect([others.filter(Boolean).length, split.slice(6)]).toEqual([4, [...others, ...others]]);
  const targets = tf.tensor([[1, 0, 0]]);
  await expectValues(oneVersusAllLoss(tf.tensor([[ln(4), 0, ln(3)]]), targets), [-(ln(0.8) + ln(0.25)) / 2]);
  await expectGradients((binary) => oneVersusAllLoss(binary, targets), [randomTensor([1, 3])]);
});

it('EBiL-HaDS picks the least confident domain, then the least picked, and measures its branches apart', async () => {
  expect(hardestDomain([0.9, 0.4, 0.6], [0, 9, 0])).toBe(1);
  expect(hardestDomain([0.5, 0.5, 0.5], [3, 2, 1])).toBe(2);
  // The squared distances are 0, 4, 4 and 0, with the mean 2.
  await expectValues(discrepancy(tf.tensor([[0]]), tf.tensor([[2]])), [2 - 2 * Math.exp(-2)]);
});

it("MixStyle blends a row's mean and deviation with its partner's, as constants", async () => {
  // The means are 2 and 20, and the deviations 1 and 10. A share of 2/3 gives 8 and 4.
  const x = tf.tensor([1, 2, 3, 30, 20, 10], [2, 3, 1, 1]);
  const mix = (y) => mixStyles(y, [2 / 3, 0], [1, 0]);
  await expectValues(mix(x), [4, 8, 12, 3, 2, 1]);
  await expectValues(tf.grad((y) => tf.sum(mix(y)))(x), [4, 4, 4, 0.1, 0.1, 0.1]);
});

it('SWAD averages the valley alone', async () => {
  const averageOf = (losses) => {
    const valley = { pending: [] };
    for (const [i, loss] of losses.entries())
      addSegment(valley, { loss, sums: [Float64Array.of(2 * i)], count: 2 });
    return valleyAverage(valley)[0][0];
  };
  // It opens at segment 2, outlasts the bump at 5, ends at 6, and is closed before the last.
  expect(averageOf([3, 2, 1, 1.1, 1.2, 2, 1, 2, 2, 2, 2, 2, 2, 0.5])).toBe(4);
  expect(averageOf([4, 3, 2, 1])).toBe(3);
  // Trained against its validation labels, the loss rises slowly from the start, so every step is in the valley.
  const model = new Swad({ classes: 6 });
  const seen: number[] = [];
  const bias = async () => (await model.head.classifier.bias.variable.data())[0];
  const wrong = { inputs: grid.inputs, labels: rows.map(() => 1) };
  await model.fit(
    { ...wrong, labels: rows.map(() => 0) },
    { steps: 5, validation: wrong, onProgress: async () => seen.push(await bias()) },
  );
  expectClose(await bias(), seen.reduce((a, b) => a + b) / 5, 1e-6);
});

it('ARPL scores by the distance from reciprocal points, within a learned radius', async () => {
  const head = new ReciprocalPoints(2, 2).initialize(0);
  head.points.assign([1, 0, 0, -1]);
  // From (1, 2), the mean squared distances to (1, 0) and (0, −1) are 2 and 5, and the products 1 and −2.
  const [features, targets] = [tf.tensor([[1, 2]]), tf.tensor([[0, 1]])];
  await expectValues(head.forward(features, {}), [1, 7]);
  await expectValues(head.loss(features, targets, {}), [ln(1 + Math.exp(-6)) + 0.1 * 6]);
  await expectParameterGradients(head, (context) => head.loss(features, targets, context));
});

it("TCL trusts a label by its prototype's probability, times the clean share", () => {
  const { prototypes, trust } = trustByPrototypes(
    clusters,
    clusters.map((_, row) => (row < 5 ? [1, 0] : [0, 1])),
    noisyLabels,
  );
  expectClose(prototypes, [clusters[2], clusters[7]]);
  expectClose(
    trust,
    isClean.map((clean) => 0.8 * clean),
    1e-6,
  );
});

it('TCL counts the cross-entropy of each view in full', async () => {
  const model = new Tcl({ classes: 3, warmup: 1 });
  const data = { inputs: { data: new Uint8Array(4 * 9), shape: [4, 3, 3, 1] }, labels: [0, 1, 2, 0] };
  await model.fit(data, { steps: 1 });
  for (const parameter of model.network.parameters().values()) parameter.assign(tf.zeros(parameter.shape));
  const losses: number[] = [];
  await model.fit(data, { steps: 4, onProgress: ({ loss }) => losses.push(loss) });
  // At zero weights, both views and the mixup each cost ln 3, the entropies cancel, and InfoNCE picks one of 7.
  expectClose(losses[0], 3 * ln(3) + ln(7), 1e-5);
});

it('NPN outvotes a label over time, and pushes down the classes that are not candidates', async () => {
  const first = countCandidates([[0.3, 0.6, 0.1]], ints(0));
  expect([...first.counts, ...first.labels]).toEqual([[2, 1, 0], 0]);
  const second = countCandidates([[0.1, 0.6, 0.3]], ints(0), first.counts);
  expect([...second.counts, ...second.labels]).toEqual([[2, 2, 1], 1]);
  await expectValues(negativeLoss(tf.log([[0.5, 0.3, 0.2]]), tf.tensor([[1, 0, 0]])), [-ln(0.7) - ln(0.8)]);
});

it('BadLabel perturbs labels up the loss, and refines or guesses each target', async () => {
  const logits = [[0.9, 0.1].map(ln), [0.6, 0.4].map(ln)];
  expectClose(perturbedLosses(logits, ints(0, 0), 0.8), [-ln(0.1), -ln(0.6)]);
  expectClose(perturbedLosses(logits, ints(0, 0), 0), [-ln(0.9), -ln(0.6)]);
  // Before sharpening, the rows are (0.8, 0.2) and (0.1, 0.9).
  const [targets, own, other] = [
    [1, 0],
    [0.2, 0.8],
    [0, 1],
  ].map((row) => tf.tensor([row, row]));
  await expectValues(refinedTargets(targets, own, other, [0.75, 0.2]), [16 / 17, 1 / 17, 1 / 82, 81 / 82]);
});

it("DISC sorts rows by each view's moving threshold", () => {
  const [weak, strong] = [
    [0.9, 0.9, 0.02, 0.3],
    [0.8, 0.2, 0.02, 0.3],
  ].map((view) => view.map((p) => [p, 1 - p]));
  const before = [0, 1].map(() => new Float32Array(4).fill(0.3));
  const { thresholds, kinds, labels } = sortByThresholds([weak, strong], ints(0, 0, 0, 0), 0.9, before);
  expectClose(thresholds[0], [0.36, 0.36, 0.368, 0.34], 1e-6);
  expect([...kinds]).toEqual([KIND.clean, KIND.hard, KIND.relabelled, KIND.unused]);
  expect([...labels]).toEqual([0, 0, 1, 0]);
});

it('LSL labels a row by those that count it a neighbour, and selects by vote', async () => {
  expectClose(
    structuralLabels([ints(0, 1), ints(1, 0), ints(2, 1)], ints(0, 1, 1), 2).flat(),
    [0.5, 0.5, 1 / 3, 2 / 3, 0, 1],
    1e-6,
  );
  const neighbours = nearestNeighbours(
    clusters.map((row) => Float32Array.from(row)),
    5,
  );
  expect([...selectByVote(neighbours, noisyLabels, 2)]).toEqual(isClean);
});

it('PLM crops five parts, finds anchors, and scores part labels through U', async () => {
  const crops = fiveCrops(tf.reshape(tf.range(0, 100), [1, 10, 10, 1]));
  await expectValues(tf.stack(crops.map((crop) => tf.min(crop))), [0, 2, 20, 22, 11]);
  expectClose(
    anchorTransition([...Array(101).keys()].map((i) => [i / 100, 1 - i / 100])),
    [0.97, 0.03, 0.03, 0.97],
  );
  // p̃U is (0.7, 0.3).
  await expectValues(
    partLoss(tf.tensor([[0.75, 0.25]]), tf.tensor([[0.9, 0.2, 0.1, 0.6]]), tf.tensor([[1, 0]])),
    [-ln(0.7)],
  );
});

it('HyProMeta finds and corrects labels by hyperbolic prototypes', () => {
  expectClose(poincareDistance([-0.5, 0], [0.5, 0]), 4 * Math.atanh(0.5));
  const { clean, nearest } = divideByPrototypes(clusters, noisyLabels, 3);
  expect([...clean]).toEqual(isClean);
  expect([...nearest]).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 1, 1]);
});

it("HyProMeta judges a row by its own domain's prototypes", () => {
  // In the second domain each class lies where the other does in the first.
  const labels = ints(...noisyLabels, ...noisyLabels.map((label) => 1 - label));
  const domains = labels.map((_, row) => Number(row >= 10));
  const { clean, nearest } = divideByPrototypes([...clusters, ...clusters], labels, 2, domains);
  expect([...clean]).toEqual([...isClean, ...isClean]);
  expect(nearest.join('')).toBe('00000111111111100000');
});

it('mixup keeps each row in its group, and leaves it the larger share', async () => {
  const groups = rows.map((row) => row % 2);
  const mix = drawMixup(groups, 4, createRandom(0));
  await expectValues(mix(tf.tensor(groups)), groups);
  const own = (await mix(tf.eye(18)).array()).map((row, i) => row[i]);
  expect(Math.min(...own)).toSatisfy((share) => share >= 0.5 && share < 1);
});
