// Functions of two arrays. They pass NaN on, so that a broken step reaches the loss.

export enum Binary {
  Add,
  Multiply,
  Maximum,
  Minimum,
  Subtract,
  Divide,
  SquaredDifference,
}

export function combine(op: Binary, a: v128, b: v128): v128 {
  if (op === Binary.Add) return f32x4.add(a, b);
  if (op === Binary.Multiply) return f32x4.mul(a, b);
  if (op === Binary.Maximum) return f32x4.max(a, b);
  if (op === Binary.Minimum) return f32x4.min(a, b);
  if (op === Binary.Divide) return f32x4.div(a, b);
  const difference = f32x4.sub(a, b);
  return op === Binary.Subtract ? difference : f32x4.mul(difference, difference);
}

function combineRow(op: Binary, to: usize, bytes: usize, a: usize, aStep: i32, b: usize, bStep: i32): void {
  const whole = bytes & ~15;
  const aFirst = v128.load32_splat(a);
  const bFirst = v128.load32_splat(b);
  if (aStep && bStep) {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, v128.load(a + i), v128.load(b + i))));
    }
  } else if (aStep) {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, v128.load(a + i), bFirst)));
    }
  } else {
    for (let i: usize = 0; i < whole; i += 16) {
      v128.store(to + i, inline.always(combine(op, aFirst, bStep ? v128.load(b + i) : bFirst)));
    }
  }
  for (let i = whole; i < bytes; i += 4) {
    const value = inline.always(
      combine(op, v128.load32_zero(a + i * aStep), v128.load32_zero(b + i * bStep)),
    );
    store<f32>(to + i, f32x4.extract_lane(value, 0));
  }
}

/**
 * `a op b` over `rows × columns` values. Strides count floats; a column stride is 1, or 0 to repeat a value.
 */
export function binary(
  op: Binary,
  to: usize,
  rows: i32,
  columns: i32,
  a: usize,
  aRow: i32,
  aStep: i32,
  b: usize,
  bRow: i32,
  bStep: i32,
): void {
  const bytes = 4 * columns;
  for (let row = 0; row < rows; row++, to += bytes, a += 4 * aRow, b += 4 * bRow) {
    // The commonest operators get loops of their own, with no branch inside.
    if (op === Binary.Add) inline.always(combineRow(Binary.Add, to, bytes, a, aStep, b, bStep));
    else if (op === Binary.Multiply)
      inline.always(combineRow(Binary.Multiply, to, bytes, a, aStep, b, bStep));
    else if (op === Binary.Subtract)
      inline.always(combineRow(Binary.Subtract, to, bytes, a, aStep, b, bStep));
    else combineRow(op, to, bytes, a, aStep, b, bStep);
  }
}
