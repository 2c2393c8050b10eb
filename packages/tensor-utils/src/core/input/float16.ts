/** Widens IEEE 754 half-precision values, given as their bits. The result is exact. */
export function decodeFloat16(bits: ArrayLike<number>): Float32Array {
  const values = new Float32Array(bits.length);
  for (let i = 0; i < values.length; i++) {
    const exponent = (bits[i] >> 10) & 31;
    const fraction = bits[i] & 1023;
    let magnitude: number;
    if (exponent === 31) magnitude = fraction ? Number.NaN : Infinity;
    else magnitude = (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction) / 2 ** 24;
    values[i] = bits[i] & 0x8000 ? -magnitude : magnitude;
  }
  return values;
}
