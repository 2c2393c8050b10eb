// Where one row and its scratch arrays lie in memory. The first 16 bytes hold the row's extremes.

export let classes: i32 = 0;
/** Whether the row is float64. */
export let float64: bool = false;
/** The length of a float32 array, which is padded to whole groups of 16 values. */
export let bytes: usize = 0;
/** The row as float32. */
export let keys: usize = 0;
/** The row as given: `keys` itself, unless it is wide. */
export let values: usize = 0;
export let weights: usize = 0;
export let order: usize = 0;
/** Four float32 arrays long. */
export let scratch: usize = 0;

/** `weights`, `order` and `values` lie 1, 2 and (if float64) 3 arrays after `start`. Nine arrays are used in all. */
export function layOut(classCount: i32, isFloat64: bool, start: usize, arrayBytes: usize): void {
  classes = classCount;
  float64 = isFloat64;
  bytes = arrayBytes;
  keys = start;
  weights = start + bytes;
  order = start + 2 * bytes;
  values = float64 ? start + 3 * bytes : keys;
  scratch = start + 5 * bytes;
}

export function valueAt(k: i32): f64 {
  return float64 ? load<f64>(values + (k << 3)) : <f64>load<f32>(values + (k << 2));
}

export function lowHalf(four: v128): v128 {
  return f64x2.promote_low_f32x4(four);
}

export function highHalf(four: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(four, four, 1, 1));
}

export function toFloat32(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** (lane 0 + lane 2) + (lane 1 + lane 3): the order in which the JavaScript kernel adds too. */
export function addLanes(low: v128, high: v128): f64 {
  const pair = f64x2.add(low, high);
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
