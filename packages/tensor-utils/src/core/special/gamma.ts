import { checkNumber } from '../checks/options.ts';

// Each function steps up to this point by its recurrence, where Stirling's series is exact to float64.
const SERIES_FROM = 15;

/** ln Γ(x), for x > 0. */
export function lgamma(x: number): number {
  let z = checkNumber('x', x, { above: 0 });
  let product = 1;
  for (; z < SERIES_FROM; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** ψ(x), the derivative of ln Γ, for x > 0. */
export function digamma(x: number): number {
  let z = checkNumber('x', x, { above: 0 });
  let sum = 0;
  for (; z < SERIES_FROM; z++) sum += 1 / z;
  const w = 1 / (z * z);
  return Math.log(z) - 0.5 / z - w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w / 132)))) - sum;
}

/** ψ′(x), the second derivative of ln Γ, for x > 0. */
export function trigamma(x: number): number {
  let z = checkNumber('x', x, { above: 0 });
  let sum = 0;
  for (; z < SERIES_FROM; z++) sum += 1 / (z * z);
  const w = 1 / (z * z);
  return sum + w / 2 + (1 + w * (1 / 6 - w * (1 / 30 - w * (1 / 42 - w * (1 / 30 - (5 * w) / 66))))) / z;
}
