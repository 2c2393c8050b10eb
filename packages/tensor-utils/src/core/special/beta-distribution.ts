import { UqError } from '../checks/errors.ts';
import { checkNumber } from '../checks/options.ts';
import { lgamma } from './gamma.ts';

const TINY = 1e-300;
const MAX_TERMS = 1e6;

/** 1 + d₁/(1 + d₂/(1 + …)) of DLMF 8.17.22, by Lentz's method. */
function continuedFraction(x: number, a: number, b: number): number {
  let value = 1;
  let upper = 1;
  let lower = 0;
  for (let j = 1; j < MAX_TERMS; j++) {
    const m = j >> 1;
    const term = ((j & 1 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + j - 1) * (a + j));
    lower = 1 / (1 + term * lower || TINY);
    upper = 1 + term / upper || TINY;
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) return value;
  }
  throw new UqError('NOT_CONVERGED', `The Beta(${a}, ${b}) distribution is too narrow to evaluate at ${x}.`);
}

/** P(X ≤ x) for X ~ Beta(a, b): the regularised incomplete beta function. */
export function betaCdf(x: number, a: number, b: number): number {
  checkNumber('x', x);
  checkNumber('a', a, { above: 0 });
  checkNumber('b', b, { above: 0 });
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b));
  // The fraction converges fast only below the mean, so the upper side goes by symmetry.
  return x < (a + 1) / (a + b + 2)
    ? front / (a * continuedFraction(x, a, b))
    : 1 - front / (b * continuedFraction(1 - x, b, a));
}

/** The x with P(X ≤ x) = p for X ~ Beta(a, b), by bisection. */
export function betaQuantile(p: number, a: number, b: number): number {
  if (checkNumber('p', p, { min: 0, max: 1 }) % 1 === 0) return p;
  let low = 0;
  let high = 1;
  for (let middle = 0.5; middle > low && middle < high; middle = (low + high) / 2) {
    if (betaCdf(middle, a, b) < p) low = middle;
    else high = middle;
  }
  return high;
}
