// Pooling and depthwise convolution, with their gradients: kernels that slide a window over each channel alone.
import { addUpTo, loadUpTo, storeUpTo } from './lanes';

export enum WindowOp {
  Max,
  MaxGradient,
  Average,
  AverageGradient,
  Depthwise,
  DepthwiseInputGradient,
  DepthwiseFilterGradient,
}

// A tap is two byte offsets: of a pixel in the image, and of the weights for that pixel in the filter.
const TAP_BYTES = 8;

function maximum(x: usize, taps: usize, end: usize, bytes: usize): v128 {
  let best = f32x4.splat(-f32.POSITIVE_INFINITY);
  let broken = i32x4.splat(0);
  for (; taps < end; taps += TAP_BYTES) {
    const value = inline.always(loadUpTo(x + load<u32>(taps), bytes));
    best = f32x4.pmax(best, value);
    broken = v128.or(broken, f32x4.ne(value, value));
  }
  return v128.or(best, broken);
}

/** The first tap that holds the maximum (or the first NaN) takes the whole gradient. */
function routeToMaximum(
  dx: usize,
  x: usize,
  best: v128,
  dy: v128,
  taps: usize,
  end: usize,
  bytes: usize,
): void {
  for (; taps < end; taps += TAP_BYTES) {
    const at = load<u32>(taps);
    const value = inline.always(loadUpTo(x + at, bytes));
    const chosen = v128.or(f32x4.eq(value, best), f32x4.ne(value, value));
    inline.always(addUpTo(dx + at, v128.and(dy, chosen), bytes));
    dy = v128.andnot(dy, chosen);
  }
}

/** The kernels that are linear in the image, for four channels of one output pixel. */
function linear(
  op: WindowOp,
  x: usize,
  y: usize,
  filter: usize,
  taps: usize,
  end: usize,
  bytes: usize,
): void {
  const pooled = op === WindowOp.Average || op === WindowOp.AverageGradient;
  const forward = op === WindowOp.Average || op === WindowOp.Depthwise;
  const share = f32x4.splat(<f32>TAP_BYTES / <f32>(end - taps));
  let value = forward ? f32x4.splat(0) : inline.always(loadUpTo(y, bytes));
  for (; taps < end; taps += TAP_BYTES) {
    const pixel = x + load<u32>(taps);
    const weights = filter + load<u32>(taps, 4);
    if (op === WindowOp.DepthwiseFilterGradient) {
      inline.always(addUpTo(weights, f32x4.mul(value, inline.always(loadUpTo(pixel, bytes))), bytes));
      continue;
    }
    const weight = pooled ? share : inline.always(loadUpTo(weights, bytes));
    if (forward) value = f32x4.add(value, f32x4.mul(weight, inline.always(loadUpTo(pixel, bytes))));
    else inline.always(addUpTo(pixel, f32x4.mul(weight, value), bytes));
  }
  if (forward) inline.always(storeUpTo(y, value, bytes));
}

function visit(op: WindowOp, x: usize, y: usize, z: usize, taps: usize, end: usize, bytes: usize): void {
  if (op > WindowOp.MaxGradient) {
    inline.always(linear(op, x, y, z, taps, end, bytes));
    return;
  }
  const best = inline.always(maximum(x, taps, end, bytes));
  if (op === WindowOp.Max) inline.always(storeUpTo(y, best, bytes));
  else inline.always(routeToMaximum(z, x, best, inline.always(loadUpTo(y, bytes)), taps, end, bytes));
}

/**
 * Runs `op` at every output pixel. Gradients are added to their array, which must start at zero.
 *
 * @param x - The input image or, for the input gradients of the linear kernels, that gradient.
 * @param y - The output image, or its gradient.
 * @param z - The filter or its gradient; for `MaxGradient`, the input's gradient.
 * @param windows - For each output pixel of one image: its number of taps, then the taps.
 */
export function slideWindow(
  op: WindowOp,
  x: usize,
  y: usize,
  z: usize,
  windows: usize,
  images: i32,
  inputPixels: i32,
  outputPixels: i32,
  channels: i32,
): void {
  const bytes: usize = 4 * channels;
  const whole = bytes & ~15;
  const imageBytes = <usize>inputPixels * bytes;
  for (let image = 0; image < images; image++, x += imageBytes) {
    for (let pixel = 0, end = windows; pixel < outputPixels; pixel++, y += bytes) {
      const taps = end + 4;
      end = taps + TAP_BYTES * load<u32>(end);
      for (let i: usize = 0; i < whole; i += 16) inline.always(visit(op, x + i, y + i, z + i, taps, end, 16));
      if (whole < bytes) visit(op, x + whole, y + whole, z + whole, taps, end, bytes - whole);
    }
    if (op === WindowOp.MaxGradient) z += imageBytes;
  }
}
