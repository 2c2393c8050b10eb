// Loads and stores of up to four floats, so that one loop covers a row's whole vectors and its tail.

/** The first `min(bytes, 16)` bytes at `from`; the other lanes are zero. */
export function loadUpTo(from: usize, bytes: usize): v128 {
  if (bytes >= 16) return v128.load(from);
  if (bytes === 4) return v128.load32_zero(from);
  const pair = v128.load64_zero(from);
  return bytes === 8 ? pair : v128.load32_lane(from + 8, pair, 2);
}

/** Writes the first `min(bytes, 16)` bytes of `value`. */
export function storeUpTo(to: usize, value: v128, bytes: usize): void {
  if (bytes >= 16) {
    v128.store(to, value);
    return;
  }
  store<f32>(to, f32x4.extract_lane(value, 0));
  if (bytes > 4) store<f32>(to, f32x4.extract_lane(value, 1), 4);
  if (bytes > 8) store<f32>(to, f32x4.extract_lane(value, 2), 8);
}

/** Adds the first `min(bytes, 16)` bytes of `value` to what is at `to`. */
export function addUpTo(to: usize, value: v128, bytes: usize): void {
  inline.always(storeUpTo(to, f32x4.add(inline.always(loadUpTo(to, bytes)), value), bytes));
}
