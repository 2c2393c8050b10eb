// Functions of one array. Each one passes NaN on, so that a broken step reaches the loss.
import { loadUpTo, storeUpTo } from './lanes';
import { erf, exp, gelu, sigmoid, softplus, tanh } from './math';

export enum Unary {
  Clamp,
  Step,
  SigmoidSlope,
  TanhSlope,
  Sqrt,
  Rsqrt,
  Exp,
  Tanh,
  Sigmoid,
  Softplus,
  Erf,
  Gelu,
}

function evaluate(op: Unary, x: v128, first: v128, second: v128): v128 {
  const ones = f32x4.splat(1);
  // `pmax` and `pmin` return their first operand when it is NaN.
  if (op === Unary.Clamp) return f32x4.pmin(f32x4.pmax(x, first), second);
  if (op === Unary.Step)
    return v128.or(v128.bitselect(ones, first, f32x4.gt(x, f32x4.splat(0))), f32x4.ne(x, x));
  if (op === Unary.SigmoidSlope) return f32x4.mul(x, f32x4.sub(ones, x));
  if (op === Unary.TanhSlope) return f32x4.sub(ones, f32x4.mul(x, x));
  if (op === Unary.Sqrt) return f32x4.sqrt(x);
  if (op === Unary.Rsqrt) return f32x4.div(ones, f32x4.sqrt(x));
  if (op === Unary.Exp) return inline.always(exp(x));
  if (op === Unary.Tanh) return inline.always(tanh(x));
  if (op === Unary.Sigmoid) return inline.always(sigmoid(x));
  if (op === Unary.Gelu) return inline.always(gelu(x));
  return op === Unary.Softplus ? inline.always(softplus(x)) : inline.always(erf(x));
}

function mapLanes(
  op: Unary,
  to: usize,
  from: usize,
  by: usize,
  at: usize,
  bytes: usize,
  a: v128,
  b: v128,
): void {
  let value = inline.always(evaluate(op, inline.always(loadUpTo(from + at, bytes)), a, b));
  if (by) value = f32x4.mul(value, inline.always(loadUpTo(by + at, bytes)));
  inline.always(storeUpTo(to + at, value, bytes));
}

function map(op: Unary, to: usize, from: usize, by: usize, bytes: usize, a: v128, b: v128): void {
  for (let at: usize = 0; at < bytes; at += 16) inline.always(mapLanes(op, to, from, by, at, 16, a, b));
}

/**
 * Writes op(x), times `by` unless that is null: a slope times `dy` is a gradient.
 *
 * @param first - The lower limit of `Clamp`, or the value of `Step` at and below zero.
 * @param second - The upper limit of `Clamp`.
 */
export function unary(
  op: Unary,
  to: usize,
  from: usize,
  by: usize,
  count: i32,
  first: f32,
  second: f32,
): void {
  const whole: usize = 4 * (count & ~3);
  const a = f32x4.splat(first);
  const b = f32x4.splat(second);
  // Each of these gets a loop of its own, with no branch inside and its constants made only once.
  if (op === Unary.Clamp) inline.always(map(Unary.Clamp, to, from, by, whole, a, b));
  else if (op === Unary.Step) inline.always(map(Unary.Step, to, from, by, whole, a, b));
  else if (op === Unary.Exp) inline.always(map(Unary.Exp, to, from, by, whole, a, b));
  else if (op === Unary.Tanh) inline.always(map(Unary.Tanh, to, from, by, whole, a, b));
  else if (op === Unary.Sigmoid) inline.always(map(Unary.Sigmoid, to, from, by, whole, a, b));
  else if (op === Unary.Softplus) inline.always(map(Unary.Softplus, to, from, by, whole, a, b));
  else if (op === Unary.Erf) inline.always(map(Unary.Erf, to, from, by, whole, a, b));
  else if (op === Unary.Gelu) inline.always(map(Unary.Gelu, to, from, by, whole, a, b));
  else map(op, to, from, by, whole, a, b);
  if (count & 3) mapLanes(op, to, from, by, whole, 4 * (count & 3), a, b);
}
