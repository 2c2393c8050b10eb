import {
  addLanes,
  bytes,
  classes,
  float64,
  highHalf,
  keys,
  lowHalf,
  toFloat32,
  valueAt,
  values,
} from './layout';

function pad(value: f64): void {
  for (let k = <usize>classes; k < bytes >> 2; k++) {
    store<f32>(keys + (k << 2), <f32>value);
    if (float64) store<f64>(values + (k << 3), value);
  }
}

function storeExtremes(top: v128, bottom: v128): void {
  store<f64>(0, max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1)));
  store<f64>(8, min(f64x2.extract_lane(bottom, 0), f64x2.extract_lane(bottom, 1)));
}

function scanFloat32(): void {
  let top = v128.load(keys);
  let bottom = top;
  for (let at = keys, end = keys + bytes; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    top = f32x4.pmax(top, f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)));
    bottom = f32x4.pmin(bottom, f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)));
  }
  storeExtremes(f64x2.pmax(lowHalf(top), highHalf(top)), f64x2.pmin(lowHalf(bottom), highHalf(bottom)));
}

function scanFloat64(): void {
  let top = v128.load(values);
  let bottom = top;
  for (let at = values, key = keys, end = keys + bytes; key < end; at += 32, key += 16) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    top = f64x2.pmax(top, f64x2.pmax(a, b));
    bottom = f64x2.pmin(bottom, f64x2.pmin(a, b));
    v128.store(key, toFloat32(a, b));
  }
  storeExtremes(top, bottom);
}

export function scan(): void {
  // The padding first repeats a value, which moves no extreme, and then is -Infinity, which adds to no sum.
  pad(valueAt(0));
  if (float64) scanFloat64();
  else scanFloat32();
  pad(-Infinity);
}

/** Σ max(x, 0) over a float32 array, in float64. */
export function sumPositive(array: usize): f64 {
  const zero = f32x4.splat(0);
  let low = zero;
  let high = zero;
  for (let at = array, end = array + bytes; at < end; at += 16) {
    const positive = f32x4.pmax(v128.load(at), zero);
    low = f64x2.add(low, lowHalf(positive));
    high = f64x2.add(high, highHalf(positive));
  }
  return addLanes(low, high);
}

export function positiveSum(): f64 {
  if (!float64) return sumPositive(keys);
  const zero = f64x2.splat(0);
  let low = zero;
  let high = zero;
  for (let at = values, end = values + 2 * bytes; at < end; at += 32) {
    low = f64x2.add(low, f64x2.pmax(v128.load(at), zero));
    high = f64x2.add(high, f64x2.pmax(v128.load(at, 16), zero));
  }
  return addLanes(low, high);
}

export function hash(step: i32, multiplier: i32): i32 {
  const zero = f32x4.splat(0);
  const stride = i32x4.splat(4 * step);
  const factor = i32x4.splat(multiplier);
  let salt = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step));
  let sum = zero;
  for (let at = keys, end = keys + bytes; at < end; at += 16) {
    let word = i32x4.add(f32x4.add(v128.load(at), zero), salt);
    word = i32x4.mul(v128.xor(word, i32x4.shr_u(word, 15)), factor);
    sum = i32x4.add(sum, v128.xor(word, i32x4.shr_u(word, 13)));
    salt = i32x4.add(salt, stride);
  }
  const pair = i32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 1));
  return i32x4.extract_lane(pair, 0) + i32x4.extract_lane(pair, 1);
}
