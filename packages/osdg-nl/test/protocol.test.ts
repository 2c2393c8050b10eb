import { addLabelNoise, evaluateOpenSet, leaveOneDomainOut } from '@uq/osdg-nl/labels';
import { hScore } from '@uq/tensor-utils/metrics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';

// 100 rows in each of 3 classes and 3 domains.
const labels = deepFreeze(Array.from({ length: 900 }, (_, row) => row % 3));
const domains = deepFreeze(labels.map((_, row) => ['a', 'b', 'c'][Math.floor(row / 300)]));

function confusion(noisy: number[], domain?: string): number[][] {
  const counts = [0, 1, 2].map(() => [0, 0, 0]);
  for (const [row, label] of labels.entries())
    if (!domain || domains[row] === domain) counts[label][noisy[row]]++;
  return counts;
}

describe('addLabelNoise', () => {
  it('changes exactly the rate of each domain and class, to every other class', () => {
    const noisy = addLabelNoise(labels, { classes: 3, rate: 0.29, domains });
    for (const domain of 'abc')
      expect(confusion(noisy, domain).map((row, c) => row[c])).toEqual([71, 71, 71]);
    // Each of these is binomial, with mean 43.5 and deviation 4.7.
    expect(Math.min(...confusion(noisy).flat())).toBeGreaterThan(28);
  });

  it('follows a class map', () => {
    const noisy = addLabelNoise(labels, { classes: 3, rate: 0.5, map: [1, 0, 2] });
    expect(confusion(noisy).flat()).toEqual([150, 150, 0, 150, 150, 0, 0, 0, 300]);
  });

  it('follows a transition matrix', () => {
    const transitions = [
      [0.2, 0.2, 0.6],
      [0, 1, 0],
      [1, 0, 0],
    ];
    const [first, ...rest] = confusion(addLabelNoise(labels, { classes: 3, transitions }));
    expect([first[0], rest.flat()]).toEqual([60, [0, 300, 0, 300, 0, 0]]);
    expect(Math.abs(first[2] - 180)).toBeLessThan(20);
  });

  it('repeats under one seed only', () => {
    const run = (seed: number) => addLabelNoise(labels, { classes: 3, rate: 0.5, seed });
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  it.each([
    [{ rate: 20 }, 'INVALID_OPTION', /rate/],
    [{}, 'INVALID_OPTION', /rate/],
    [{ rate: 0.2, map: [1, 2, 3] }, 'LABEL_OUT_OF_RANGE', /map row 2/],
    [{ transitions: [[1]] }, 'SHAPE_MISMATCH', /3 × 3/],
    [{ transitions: Array(3).fill([1, 1, 1]) }, 'INVALID_PROBABILITIES', /row 0/],
    [{ transitions: [[1]], rate: 0.1 }, 'INVALID_OPTION', /Leave out/],
  ])('refuses %j', (options, code, message) => {
    expect(() => addLabelNoise(labels, { classes: 3, ...options })).toThrow(uqError(code, message));
  });
});

describe('leaveOneDomainOut', () => {
  const options = { target: 'b', knownClasses: [2, 0], validationShare: 0.2 };

  it('keeps the target and the unknown class out of training', () => {
    const { train, validation, test, sources } = leaveOneDomainOut({ labels, domains }, options);
    expect(sources).toEqual(['a', 'c']);
    expect([train, validation, test].map(({ rows }) => rows.length)).toEqual([320, 120, 300]);
    expect(new Set([...train.rows, ...validation.rows, ...test.rows]).size).toBe(740);
    for (const part of [train, validation, test]) {
      expect(part.labels).toEqual(part.rows.map((row) => [1, -1, 0][labels[row]]));
      expect(part.domains).toEqual(part.rows.map((row) => ({ a: 0, b: -1, c: 1 })[domains[row]]));
    }
    expect([...train.labels, ...train.domains, ...validation.domains]).not.toContain(-1);
  });

  it.each([
    [{ target: 'B' }, /target is "B".*"a", "b", "c"/],
    [{ knownClasses: [0, 0] }, /knownClasses\[1\]/],
    [{ knownClasses: [0, 7] }, /knownClasses\[1\] is 7/],
  ])('refuses %j', (change, message) => {
    const split = () => leaveOneDomainOut({ labels, domains }, { ...options, ...change });
    expect(split).toThrow(uqError('INVALID_OPTION', message));
  });
});

describe('evaluateOpenSet', () => {
  const test = deepFreeze({
    labels: [0, 1, 1, -1, -1],
    predicted: [0, 1, 0, 0, 1],
    uncertainty: [0.1, 0.5, 0.1, 0.4, 0.9],
  });

  it('takes its threshold from the validation rows', () => {
    const validation = { labels: [0, -1], predicted: [0, 0], uncertainty: [0.45, 0.6] };
    const { accuracy, hScore, oscr, threshold } = evaluateOpenSet({ validation, test });
    // At 0.45, 1 of 3 known rows is accepted and right, and 1 of 2 unknown is rejected. 3 of 6 pairs are in order.
    expectClose([accuracy, hScore, oscr, threshold], [2 / 3, 0.4, 0.5, 0.45]);
  });

  it('finds the threshold that trying them all finds', () => {
    const row = fc.tuple(fc.integer({ min: -1, max: 1 }), fc.nat(1), fc.nat(6));
    const property = fc.property(fc.array(row, { maxLength: 30 }), (drawn) => {
      const rows = [[0, 0, 3], [-1, 0, 3], ...drawn];
      const [labels, predicted, uncertainty] = [0, 1, 2].map((k) => rows.map((values) => values[k]));
      const marked = {
        uncertainty,
        isKnown: labels.map((y) => y >= 0),
        isCorrect: labels.map((y, i) => y === predicted[i]),
      };
      const { threshold } = evaluateOpenSet({ validation: { labels, predicted, uncertainty }, test });
      expectClose(hScore(marked, threshold), Math.max(...uncertainty.map((cut) => hScore(marked, cut))));
    });
    fc.assert(property, { seed: 0 });
  });

  it('rejects 5% of the validation rows where none is of an unknown class', () => {
    const zeros = Array(99).fill(0);
    const validation = { labels: zeros, predicted: zeros, uncertainty: zeros.map((_, i) => i + 1) };
    expect(evaluateOpenSet({ validation, test }).threshold).toBe(95);
  });

  it('refuses test rows that are all known', () => {
    const known = { ...test, labels: [0, 0, 0, 0, 0] };
    expect(() => evaluateOpenSet({ validation: test, test: known })).toThrow(uqError('TOO_FEW_ROWS', /−1/));
  });
});
