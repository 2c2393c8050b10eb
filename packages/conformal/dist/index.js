// ../tensor-utils/src/core/arrays/argmax.ts
function argmax(values) {
  let best = 0;
  let top = values[0];
  for (let k = 1; k < values.length; k++) {
    if (!(values[k] > top)) continue;
    best = k;
    top = values[k];
  }
  return best;
}

// ../tensor-utils/src/core/arrays/first-where.ts
function firstWhere(low, high, passes) {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

// ../tensor-utils/src/core/checks/errors.ts
var UqError = class _UqError extends Error {
  /** The same for every error of these packages: `instanceof` goes by it. */
  name = "UqError";
  /** What went wrong. Branch on this, since the wording of a message may change. */
  code;
  constructor(code, message, options) {
    super(message, options);
    this.code = code;
  }
  /** By name, because `@uq/conformal` bundles a copy of this class, and ESM and CJS each have their own. */
  static [Symbol.hasInstance](value) {
    if (this !== _UqError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && value.name === "UqError";
  }
};
function describeValue(value) {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}\u2026` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return `an array of length ${value.length}`;
  }
  if (value instanceof Promise) return "a promise (await it first)";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

// ../tensor-utils/src/core/checks/options.ts
function checkNumber(name, value, limits = {}) {
  const { min, max, above, below, integer } = limits;
  if (typeof value === "number" && (integer ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= (min ?? -Infinity) && value <= (max ?? Infinity) && value > (above ?? -Infinity) && value < (below ?? Infinity)) {
    return value;
  }
  const bounds = Object.entries({ "at least": min, above, "at most": max, below }).filter(([, bound]) => bound !== void 0).map(([words, bound]) => `${words} ${bound}`).join(" and ");
  const kind = integer ? "a whole number" : "a finite number";
  throw new UqError(
    "INVALID_OPTION",
    `${name} must be ${kind}${bounds && ` that is ${bounds}`}, but is ${describeValue(value)}.`
  );
}
function checkChoice(name, value, choices) {
  if (choices.includes(value)) return value;
  throw new UqError(
    "INVALID_OPTION",
    `${name} must be one of ${choices.map(describeValue).join(", ")}, but is ${describeValue(value)}.`
  );
}
function checkKeys(name, options, known) {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new UqError("INVALID_OPTION", `${name} must be an object, but is ${describeValue(options)}.`);
  }
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== void 0) {
    throw new UqError(
      "INVALID_OPTION",
      `${name} has the unknown key ${describeValue(stray)}. Use any of: ${known.join(", ")}.`
    );
  }
}

// ../tensor-utils/src/core/checks/rounding.ts
var SUM_TOLERANCE = 0.01;
var OVERSHOOT = 1e-6;
var GRIDS = [
  [0.01, 5e-3],
  [1 / 127, 1 / 127],
  [1 / 128, 1 / 128],
  [1 / 255, 1 / 255],
  [1 / 256, 1 / 256],
  [1e-3, 5e-4],
  [1e-4, 5e-5],
  [1e-5, 5e-6]
];
function areMultiples(values, step, tolerance) {
  return values.every((value) => Math.abs(value - step * Math.round(value / step)) <= tolerance);
}
function roundingExplains(row, sum) {
  const positive = Array.from(row).filter((value) => value > 0);
  const moved = (Math.abs(sum - 1) - 1e-7) / (sum < 1 ? row.length : positive.length);
  if (GRIDS.some(([step, most]) => moved <= most && areMultiples(positive, step, Math.min(step / 50, 6e-5))))
    return true;
  const least = positive.reduce((a, b) => Math.min(a, b));
  for (let count = Math.ceil(least * 250); count < 256 && least / count >= moved; count++) {
    if (areMultiples(positive, least / count, 2e-7)) return true;
  }
  return false;
}
function areProbabilities(row) {
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    if (!(row[k] >= -OVERSHOOT && row[k] <= 1 + SUM_TOLERANCE)) return false;
    sum += row[k];
  }
  return Math.abs(sum - 1) <= SUM_TOLERANCE || sum > 0 && roundingExplains(row, sum);
}

// ../tensor-utils/src/core/checks/row-checks.ts
function nonFinite(name, index, column, value, remedy) {
  return new UqError("NON_FINITE", `${name} row ${index}, column ${column} is ${value}. ${remedy}`);
}
function checkFiniteRow(row, index, name) {
  for (let k = 0; k < row.length; k++) {
    if (!Number.isFinite(row[k])) throw nonFinite(name, index, k, row[k], "Repair or drop that row.");
  }
}
function checkLogitRow(row, index, name) {
  let open = false;
  for (let k = 0; k < row.length; k++) {
    if (!(row[k] < Infinity)) {
      throw nonFinite(name, index, k, row[k], "A logit must be finite, or -Infinity to mask its class.");
    }
    open ||= row[k] > -Infinity;
  }
  if (!open) {
    throw new UqError(
      "NON_FINITE",
      `${name} row ${index} has no logit above -Infinity. Leave one class unmasked.`
    );
  }
}
function checkProbabilityRow(row, index, name) {
  if (areProbabilities(row)) return;
  checkFiniteRow(row, index, name);
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    if (row[k] < -OVERSHOOT) {
      throw new UqError(
        "INVALID_PROBABILITIES",
        `${name} row ${index}, column ${k} is ${row[k]}, and a probability cannot be negative. Are these logits?`
      );
    }
    sum += row[k];
  }
  throw new UqError(
    "INVALID_PROBABILITIES",
    `${name} row ${index} sums to ${Number(sum.toPrecision(6))}, not 1. Give the probability of every class. Are these logits?`
  );
}

// ../tensor-utils/src/core/input/float16.ts
function decodeFloat16(bits) {
  const values = new Float32Array(bits.length);
  for (let i = 0; i < values.length; i++) {
    const exponent = bits[i] >> 10 & 31;
    const fraction = bits[i] & 1023;
    let magnitude;
    if (exponent === 31) magnitude = fraction ? Number.NaN : Infinity;
    else magnitude = (exponent ? (1024 + fraction) * (1 << exponent - 1) : fraction) / 2 ** 24;
    values[i] = bits[i] & 32768 ? -magnitude : magnitude;
  }
  return values;
}

// ../tensor-utils/src/core/input/size-of-shape.ts
function sizeOfShape(shape) {
  return shape.reduce((size, side) => size * side, 1);
}

// ../tensor-utils/src/core/input/tensor-like.ts
function isList(value) {
  return Array.isArray(value) || ArrayBuffer.isView(value) && "length" in value;
}
function readTensorLike(input, name) {
  if (typeof input !== "object" || input === null) return void 0;
  const tensor = input;
  const shape = tensor.dims ?? tensor.shape;
  if (!Array.isArray(shape)) return void 0;
  const data = typeof tensor.dataSync === "function" ? tensor.dataSync() : tensor.data;
  if (!isList(data)) return void 0;
  const valid = shape.every((size) => Number.isInteger(size) && size >= 0);
  if (!valid || sizeOfShape(shape) !== data.length) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}] but holds ${data.length} values. Give the shape of its data.`
    );
  }
  const half = tensor.type === "float16" && data instanceof Uint16Array;
  return { data: half ? decodeFloat16(data) : data, shape };
}

// ../tensor-utils/src/core/input/matrix.ts
function checkNumeric(values, locate) {
  const count = Array.isArray(values) ? values.length : Math.min(1, values.length);
  for (let i = 0; i < count; i++) {
    if (typeof values[i] !== "number") {
      throw new UqError(
        "INVALID_INPUT",
        `${locate(i)} is ${describeValue(values[i])} (${typeof values[i]}). Convert it to a number.`
      );
    }
  }
}
function viewRows(input, name) {
  const columns = isList(input[0]) ? input[0].length : 0;
  for (let i = 0; i < input.length; i++) {
    const row = input[i];
    if (!isList(row)) {
      throw new UqError(
        "INVALID_INPUT",
        `${name} row ${i} is ${describeValue(row)}, not an array. Give a list of rows; for one row, [row].`
      );
    }
    if (row.length !== columns) {
      throw new UqError(
        "RAGGED_ROWS",
        `${name} row ${i} has ${row.length} values, but row 0 has ${columns}. Give every row the same length.`
      );
    }
    checkNumeric(row, (column) => `${name} row ${i}, column ${column}`);
  }
  return { rows: input.length, columns, row: (index) => input[index] };
}
function readMatrix(input, name) {
  if (Array.isArray(input)) return viewRows(input, name);
  const tensor = readTensorLike(input, name);
  if (!tensor) {
    throw new UqError(
      "INVALID_INPUT",
      `${name} is ${describeValue(input)}, not a matrix. Give a list of rows, { data, dims }, { data, shape } or a tensor.`
    );
  }
  const { data, shape } = tensor;
  if (shape.length !== 2) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}]. Reshape it to [rows, columns]; one row is [1, columns].`
    );
  }
  const [rows, columns] = shape;
  checkNumeric(data, (index) => `${name} row ${Math.floor(index / columns)}, column ${index % columns}`);
  const flat = data instanceof Float32Array || data instanceof Float64Array ? data : Float64Array.from(data);
  return { rows, columns, flat, row: (index) => flat.subarray(index * columns, (index + 1) * columns) };
}

// ../tensor-utils/src/core/input/finite-matrix.ts
function readFiniteMatrix(input, name) {
  const matrix = readMatrix(input, name);
  if (matrix.rows === 0) throw new UqError("TOO_FEW_ROWS", `${name} has no rows. Give at least 1.`);
  for (let i = 0; i < matrix.rows; i++) checkFiniteRow(matrix.row(i), i, name);
  return matrix;
}

// ../tensor-utils/src/core/input/vector.ts
function checkOnePerRow(name, length, rows) {
  if (length !== rows) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has ${length} values for ${rows} rows. Give one for each row.`
    );
  }
}
function readVector(input, name, length) {
  const tensor = isList(input) ? { data: input, shape: [input.length] } : readTensorLike(input, name);
  if (!tensor) {
    throw new UqError("INVALID_INPUT", `${name} is ${describeValue(input)}. Give an array of numbers.`);
  }
  const { data, shape } = tensor;
  if (data.length !== shape[0]) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${name} has the shape [${shape.join(", ")}]. Give one number for each row.`
    );
  }
  if (length !== void 0) checkOnePerRow(name, data.length, length);
  const values = typeof data[0] === "bigint" ? Array.from(data, (v) => typeof v === "bigint" ? Number(v) : v) : data;
  checkNumeric(values, (row) => `${name} row ${row}`);
  if (values instanceof Float32Array && !values.includes(Number.NaN)) return values;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i]))
      throw new UqError("NON_FINITE", `${name} row ${i} is NaN. Repair or drop that row.`);
  }
  return values;
}

// ../tensor-utils/src/core/input/labels.ts
function readLabels(input, rows, classes, name = "labels") {
  const values = readVector(input, name, rows);
  const labels = Int32Array.from(values);
  const row = labels.findIndex((label, i) => label !== values[i] || label < 0 || label >= classes);
  if (row < 0) return labels;
  const countsFromOne = labels.every((label, i) => label === values[i] && label >= 1 && label <= classes);
  throw new UqError(
    "LABEL_OUT_OF_RANGE",
    `${name} row ${row} is ${values[row]}, but with ${classes} classes a label is a whole number from 0 to ${classes - 1}.` + (countsFromOne ? " These labels seem to count from 1: subtract 1 from each." : " Repair or drop that row.")
  );
}

// ../tensor-utils/src/core/storage/decode-base64.ts
function decodeBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

// ../tensor-utils/src/core/wasm/load-wasm.ts
var PAGE_BYTES = 65536;
var compiled = {};
function loadWasm(base64, memory) {
  try {
    compiled[base64] ??= new WebAssembly.Module(decodeBase64(base64));
    return new WebAssembly.Instance(compiled[base64], memory && { env: { memory } }).exports;
  } catch {
    return void 0;
  }
}
function growMemory(memory, bytes) {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}

// ../tensor-utils/src/core/gaussians/moments.ts
function weightedMean(points, weight) {
  const mean = new Float64Array(points.columns);
  for (let i = 0; i < points.rows; i++) {
    const share = weight(i);
    if (share === 0) continue;
    const row = points.row(i);
    for (let k = 0; k < mean.length; k++) mean[k] += share * row[k];
  }
  return mean;
}

// ../tensor-utils/src/core/sampling/random.ts
function deriveSeed(seed, ...names) {
  const text = JSON.stringify([checkNumber("seed", seed, { integer: true }), ...names]);
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ text.charCodeAt(i), 2246822507);
    hash = Math.imul(hash ^ hash >>> 13, 3266489909);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
}
function initialState(seed) {
  if (!Array.isArray(seed)) return [0, 1, 2, 3].map((word) => deriveSeed(seed, word));
  if (seed.length !== 4 || !seed.every(Number.isInteger) || !seed.some(Boolean)) {
    throw new UqError("INVALID_OPTION", `seed is [${seed}], which no generator's state() returns.`);
  }
  return seed;
}
function logGammaDraw(random, shape) {
  if (shape < 1) return logGammaDraw(random, shape + 1) + Math.log(random.uniform()) / shape;
  const d = shape - 1 / 3;
  for (; ; ) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < x * x / 2 + d * (1 - v + Math.log(v))) return Math.log(d * v);
  }
}
function createRandom(seed) {
  const s = Uint32Array.from(initialState(seed));
  const random = {
    uniform() {
      const scaled = Math.imul(s[1], 5);
      const word = Math.imul(scaled << 7 | scaled >>> 25, 9) >>> 0;
      const shifted = s[1] << 9;
      s[2] ^= s[0];
      s[3] ^= s[1];
      s[1] ^= s[2];
      s[0] ^= s[3];
      s[2] ^= shifted;
      s[3] = s[3] << 11 | s[3] >>> 21;
      return (word + 0.5) / 2 ** 32;
    },
    integer: (bound) => Math.floor(random.uniform() * bound),
    normal: () => Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform()),
    beta(a, b) {
      const logA = logGammaDraw(random, checkNumber("a", a, { above: 0 }));
      const logB = logGammaDraw(random, checkNumber("b", b, { above: 0 }));
      return 1 / (1 + Math.exp(logB - logA));
    },
    permutation(length) {
      const order = new Int32Array(length);
      for (let i = 0; i < length; i++) {
        const j = random.integer(i + 1);
        order[i] = order[j];
        order[j] = i;
      }
      return order;
    },
    state: () => [s[0], s[1], s[2], s[3]]
  };
  return random;
}

// ../tensor-utils/src/core/special/softmax.ts
function logSumExp(values) {
  const top = values[argmax(values)] ?? -Infinity;
  if (!Number.isFinite(top)) return top;
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += Math.exp(values[k] - top);
  return top + Math.log(sum);
}
function logAddExp(a, b) {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}
function softmax(logits, temperature = 1) {
  const top = logits[argmax(logits)];
  const probabilities = new Float64Array(logits.length);
  let sum = 0;
  for (let k = 0; k < logits.length; k++) {
    probabilities[k] = Math.exp((logits[k] - top) / temperature);
    sum += probabilities[k];
  }
  for (let k = 0; k < logits.length; k++) probabilities[k] /= sum;
  return probabilities;
}

// ../tensor-utils/src/core/linear-algebra/squared-distance.ts
function squaredDistance(a, b) {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

// ../tensor-utils/src/core/gaussians/k-means.ts
var MAX_ROUNDS = 30;
function spreadCentres(rows, count, random) {
  const centres = [rows[random.integer(rows.length)]];
  while (centres.length < count) {
    const gaps = rows.map((row) => Math.min(...centres.map((centre) => squaredDistance(row, centre))));
    if (!gaps.some(Boolean)) break;
    centres.push(rows[argmax(gaps.map((gap) => gap / -Math.log(random.uniform())))]);
  }
  return centres;
}
function kMeans(points, count, random) {
  checkNumber("count", count, { integer: true, min: 1 });
  const rows = Array.from({ length: points.rows }, (_, i) => points.row(i));
  if (rows.length === 0) return [];
  for (const [i, row] of rows.entries()) checkFiniteRow(row, i, "points");
  let centres = spreadCentres(rows, count, random);
  let clusters = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = rows.map((row) => argmax(centres.map((centre) => -squaredDistance(row, centre))));
    if (next.every((cluster, i) => cluster === clusters[i])) break;
    clusters = next;
    centres = centres.map((centre, c) => {
      const size = next.filter((cluster) => cluster === c).length;
      return size === 0 ? centre : weightedMean(points, (i) => next[i] === c ? 1 / size : 0);
    });
  }
  return clusters;
}

// ../tensor-utils/src/core/outputs/sigmoid-column.ts
function isProbability(value) {
  return value >= -OVERSHOOT && value <= 1 + OVERSHOOT;
}
function expandSigmoid(value, index, kind) {
  if (Number.isNaN(value))
    throw new UqError("NON_FINITE", `${kind} row ${index} is NaN. Repair or drop that row.`);
  if (kind === "logits") {
    if (Number.isFinite(value)) return [-value / 2, value / 2];
    return value > 0 ? [-Infinity, 0] : [0, -Infinity];
  }
  if (isProbability(value)) return [1 - value, value];
  throw new UqError(
    "INVALID_PROBABILITIES",
    `${kind} row ${index} is ${value}, but one column is the probability of class 1, from 0 to 1. Are these logits?`
  );
}

// ../tensor-utils/src/core/outputs/appearance.ts
function rowAppearance(row) {
  if (row.length === 1) return isProbability(row[0]) ? "probabilities" : "logits";
  if (areProbabilities(row)) return "probabilities";
  const normalized = row[argmax(row)] <= OVERSHOOT && Math.abs(logSumExp(row)) <= SUM_TOLERANCE;
  return normalized ? "log-probabilities" : "logits";
}
function isOneHot(row, appearance) {
  if (row.length === 1) return row[0] % 1 === 0;
  return row[argmax(row)] >= (appearance === "probabilities" ? 1 : 0);
}
function appearanceOf(outputs, earlier = "unknown") {
  if (outputs.kind !== "logits") return "unknown";
  if (outputs.named === "tokens") return "log-probabilities";
  let appearance = earlier;
  for (let i = 0; i < outputs.rows && appearance !== "logits"; i++) {
    const row = outputs.columns === 1 ? [2 * outputs.row(i)[1]] : outputs.row(i);
    const next = rowAppearance(row);
    if (next !== "logits" && isOneHot(row, next)) continue;
    appearance = appearance === "unknown" || appearance === next ? next : "logits";
  }
  return appearance;
}
function checkAreLogits(size, appearance, remedy, raw = false) {
  const { rows, columns } = size;
  const harmful = appearance === "probabilities" ? rows * columns >= (columns === 1 ? 30 : 10) : appearance === "log-probabilities" && raw && rows >= 8;
  if (harmful)
    throw new UqError(
      "NEEDS_LOGITS",
      `Every row of logits holds ${appearance}. Give the raw logits, or ${remedy}.`
    );
}

// ../tensor-utils/src/core/outputs/mask-marker.ts
var MASK_MARKER = -9999;
function maskMarkers(row) {
  if (!row.includes(MASK_MARKER) || !row.some((value) => value > MASK_MARKER)) return;
  for (let k = 0; k < row.length; k++) if (row[k] === MASK_MARKER) row[k] = -Infinity;
}

// ../tensor-utils/src/core/outputs/classes.ts
function listSome(names) {
  return names.slice(0, 8).map(describeValue).join(", ") + (names.length > 8 ? ", \u2026" : "");
}
function readClasses(classes) {
  if (classes === void 0) return void 0;
  if (!Array.isArray(classes)) {
    throw new UqError("INVALID_OPTION", `classes is ${describeValue(classes)}. Give an array of names.`);
  }
  for (const [k, name] of classes.entries()) {
    if (typeof classes[0] === "string" ? typeof name === "string" : Number.isFinite(name)) continue;
    throw new UqError(
      "INVALID_OPTION",
      `classes[${k}] is ${describeValue(name)}. Give each class a name: all strings, or all numbers.`
    );
  }
  return Object.freeze([...classes]);
}
function columnsByName(classes) {
  const columns = new Map(classes.map((name) => [name, []]));
  for (const [k, name] of classes.entries()) columns.get(name)?.push(k);
  return columns;
}
function unknownClass(where, label, classes) {
  const remedy = classes ? `which is not among the classes: ${listSome(classes)}. Repair or drop that row.` : "but the columns have no names. Give the option classes, with the name of each column in order.";
  return new UqError("UNKNOWN_CLASS", `${where} is ${describeValue(label)}, ${remedy}`);
}
function classFinder(outputs) {
  const { classes, classCount, named } = outputs;
  const columns = columnsByName(classes ?? []);
  return (label, row) => {
    let name = label;
    if (typeof label === "number" && typeof classes?.[0] !== "number") {
      if (!(Number.isInteger(label) && label >= 0 && label < classCount)) {
        throw new UqError(
          "LABEL_OUT_OF_RANGE",
          `labels row ${row} has ${label}, but with ${classCount} classes a label is a whole number from 0 to ${classCount - 1}.`
        );
      }
      if (!named) return label;
      name = classes?.[label];
    }
    const found = columns.get(name);
    if (!found) throw unknownClass(`A label in labels row ${row}`, label, classes);
    if (found.length === 1) return found[0];
    const values = outputs.row(row);
    return found.reduce((best, k) => values[k] > values[best] ? k : best);
  };
}
function readClassLabels(input, outputs) {
  const { rows, classes, classCount } = outputs;
  let labels;
  if (Array.isArray(input) && input.some((label) => typeof label === "string")) labels = input;
  else if (typeof classes?.[0] === "number") labels = readVector(input, "labels");
  else {
    const indices = readLabels(input, rows, classCount);
    if (!outputs.named) return indices;
    labels = indices;
  }
  checkOnePerRow("labels", labels.length, rows);
  return Int32Array.from(labels, classFinder(outputs));
}

// ../tensor-utils/src/core/outputs/class-lists.ts
var ASK_FOR_ALL = "ask the pipeline for every class (top_k: null).";
function listedClasses({ rows, bare, numeric }) {
  const first = bare ? [] : rows[0].map(([name]) => name);
  const others = /* @__PURE__ */ new Set();
  for (const row of rows) for (const [name] of row) others.add(name);
  for (const name of first) others.delete(name);
  const names = [...first, ...others].sort();
  if (numeric) return names.map(Number).sort((a, b) => a - b);
  return names.every((name) => /^LABEL_\d+$/.test(name)) ? names.sort((a, b) => a.length - b.length) : names;
}
function arrangeClasses({ rows }, name, classes, sumsToOne, inferred) {
  const columns = columnsByName(classes.map(String));
  return (index) => {
    const where = `${name} row ${index}`;
    const values = new Float64Array(classes.length);
    const seen = /* @__PURE__ */ new Map();
    let sum = 0;
    for (const [label, score] of rows[index]) {
      const found = columns.get(label);
      if (!found) throw unknownClass(`A label in ${where}`, label, classes);
      const times = seen.get(label) ?? 0;
      if (times === found.length) {
        throw new UqError(
          "INVALID_INPUT",
          `${where} lists ${describeValue(label)} ${times === 1 ? "twice" : "too often"}. Give one list for each row, and ${ASK_FOR_ALL}`
        );
      }
      seen.set(label, times + 1);
      values[found[times]] = score;
      sum += score;
    }
    const listed = rows[index].length;
    const offSum = sumsToOne && sum >= 0 && sum < Infinity && !areProbabilities(values);
    if (listed < classes.length || offSum && inferred && sum < 1) {
      throw new UqError(
        "CLASS_COUNT_MISMATCH",
        `${where} lists ${listed} of ${offSum && listed === classes.length ? "the" : classes.length} classes. It seems cut to the top few: ${ASK_FOR_ALL}`
      );
    }
    if (offSum) {
      throw new UqError(
        "INVALID_PROBABILITIES",
        `${where} sums to ${Number(sum.toPrecision(6))}, not 1. Give one softmax's probabilities. If it holds the best label of several inputs, ${ASK_FOR_ALL}`
      );
    }
    return values;
  };
}

// ../tensor-utils/src/core/outputs/named-rows.ts
var fields = (list, name, value) => Array.from(list, (entry) => [entry?.[name], entry?.[value]]);
function parseRow(row) {
  if (Array.isArray(row)) {
    if (row[0]?.label !== void 0) return ["pipeline", fields(row, "label", "score")];
    return row[0]?.token === void 0 ? void 0 : ["tokens", fields(row, "token", "logprob")];
  }
  if (typeof row !== "object" || row === null || isList(row)) return void 0;
  const { labels, scores, probabilities, top_logprobs: top } = row;
  if ("label" in row && probabilities && typeof probabilities === "object")
    return ["pipeline", Object.entries(probabilities)];
  if (Array.isArray(labels) && Array.isArray(scores) && labels.length === scores.length)
    return ["zero-shot", Array.from(labels, (label, k) => [label, scores[k]])];
  if (Array.isArray(top)) return ["tokens", fields(top, "token", "logprob")];
  const pairs = Object.entries(top ?? row);
  const areLogs = pairs.length > 0 && pairs.every(([, value]) => typeof value === "number" && value <= OVERSHOOT);
  return areLogs ? ["tokens", pairs] : void 0;
}
function asNamedRows(input, name) {
  const first = Array.isArray(input) ? parseRow(input[0]) : void 0;
  const form = (first ?? parseRow(input))?.[0];
  if (!form) return void 0;
  const given = first ? input : [input];
  const rows = Array.from(given, (row, i) => {
    if (form === "tokens" && Array.isArray(row) && row.length === 0) return [];
    const [found, pairs] = parseRow(row) ?? [];
    if (found === form && pairs?.every(([key, value]) => typeof key === "string" && typeof value === "number"))
      return pairs;
    throw new UqError(
      "INVALID_INPUT",
      `${name} row ${i} is not a list of { label, score } or { token, logprob }, nor { labels, scores }. Give every row in one such form, with strings and numbers.`
    );
  });
  return { form, bare: !first, numeric: typeof given[0]?.label === "number" && form === "pipeline", rows };
}

// ../tensor-utils/src/core/outputs/token-lists.ts
var plain = (text) => String(text).trim().toLowerCase();
function arrangeTokens({ rows }, name, classes) {
  const columns = new Map(
    [...classes.map(plain), ...classes.map(String)].map((text, k) => [text, k % classes.length])
  );
  const find = (token) => columns.get(token) ?? columns.get(token.trim()) ?? columns.get(plain(token));
  if (rows.length >= 9 && !rows.some((row) => row.some(([token]) => find(token) !== void 0))) {
    throw new UqError(
      "UNKNOWN_CLASS",
      `No token in ${name} is one of the classes: ${listSome(classes)}. Name each class by the token that answers it.`
    );
  }
  return (index) => {
    const values = new Float64Array(classes.length).fill(-Infinity);
    for (const [token, logprob] of rows[index]) {
      const k = find(token);
      if (k !== void 0 && logprob !== MASK_MARKER) values[k] = logAddExp(values[k], logprob);
    }
    if (values.every((value) => value === -Infinity)) values.fill(-Math.log(values.length));
    checkLogitRow(values, index, name);
    return values;
  };
}

// ../tensor-utils/src/core/outputs/read-outputs.ts
function readNumbers(input, { kind, classes, columns = 1 }, exclusive) {
  let given = isList(input) ? input : readTensorLike(input, kind) ?? input;
  if (exclusive && columns === 1) {
    const { data, shape } = given ?? {};
    if (isList(given) && typeof given[0] === "number") given = { data: given, shape: [given.length, 1] };
    else if (shape?.length === 1) given = { data, shape: [shape[0], 1] };
  }
  const matrix = readMatrix(given, kind);
  const float32 = Array.isArray(input) ? input.every((row) => row instanceof Float32Array) : matrix.flat instanceof Float32Array;
  return { kind, classes, rows: matrix.rows, columns: matrix.columns, row: matrix.row, float32 };
}
function findClasses(named, { kind, columns, labels }) {
  const given = Array.isArray(labels) ? labels.flat() : [labels];
  const names = given.filter((label) => typeof label === "string");
  const byIndex = labels !== void 0 && names.length < given.length;
  if (!columns && (named.form === "pipeline" || !byIndex)) {
    const classes = named.form === "tokens" ? [...new Set(names)].sort() : listedClasses(named);
    if (classes.length > 0) return Object.freeze(classes);
  }
  throw new UqError(
    "UNKNOWN_CLASS",
    `${kind} names its classes, but the ${columns ? "calibrated columns" : "labels"} have no names. Give the option classes${columns ? " when you calibrate" : ""}.`
  );
}
function readNamed(named, expected, exclusive) {
  const { kind, classes = findClasses(named, expected) } = expected;
  const table = { kind, classes, rows: named.rows.length, columns: classes.length, float32: false };
  if (exclusive && classes.length < 2) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `${kind} has 1 class. Give the option classes, or ask the pipeline for every class (top_k: null).`
    );
  }
  if (named.form !== "tokens") {
    const row2 = arrangeClasses(
      named,
      kind,
      classes,
      exclusive && kind === "probabilities",
      !expected.classes
    );
    row2(0);
    return { ...table, named: "classes", row: row2 };
  }
  const row = arrangeTokens(named, kind, classes);
  if (kind === "logits" || !expected.columns) return { ...table, named: "tokens", kind: "logits", row };
  return { ...table, named: "tokens", row: (index) => softmax(row(index)) };
}
function readOutputs(input, expected, exclusive = true) {
  const named = asNamedRows(input, expected.kind);
  const table = named ? readNamed(named, expected, exclusive) : readNumbers(input, expected, exclusive);
  const { kind, rows, classes } = table;
  const columns = rows === 0 ? expected.columns ?? classes?.length ?? 2 : table.columns;
  if (columns === 0 || columns !== (expected.columns ?? columns)) {
    const wanted = expected.columns ? `calibration had ${expected.columns}` : "each class needs one";
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `${kind} has ${columns} columns, but ${wanted}. Give the same model's output for every class.`
    );
  }
  const sigmoid = exclusive && columns === 1;
  const classCount = sigmoid ? 2 : columns;
  if (classes && classes.length !== classCount) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `classes has ${classes.length} names, but ${kind} has ${classCount} classes. Give one name for each.`
    );
  }
  const row = sigmoid ? (index) => expandSigmoid(table.row(index)[0], index, kind) : table.row;
  return { ...table, columns, classCount, float32: table.float32 && !sigmoid, row };
}

// ../tensor-utils/src/core/outputs/checked-outputs.ts
function unwrapOutputs(input, preferred) {
  const named = input;
  const stated = [preferred, "logits", "probabilities"].find((kind) => named?.[kind]);
  return { stated, values: stated ? named?.[stated] : input };
}
function checkedLogits(row, index) {
  let k = 0;
  while (k < row.length && row[k] > MASK_MARKER && row[k] < Infinity) k++;
  if (k === row.length) return row;
  checkLogitRow(row, index, "logits");
  if (!Array.prototype.includes.call(row, MASK_MARKER)) return row;
  const copy = Float64Array.from(row);
  maskMarkers(copy);
  return copy;
}
function checkedProbabilities(row, index) {
  let sum = 0;
  let k = 0;
  while (k < row.length && row[k] >= 0) sum += row[k++];
  if (k < row.length || !(Math.abs(sum - 1) <= SUM_TOLERANCE))
    checkProbabilityRow(row, index, "probabilities");
  return k === row.length ? row : Float64Array.from(row, (value) => Math.max(value, 0));
}
function readCheckedOutputs(name, input, known = {}) {
  const assumed = name === "outputs" ? "logits" : name;
  const { stated, values } = unwrapOutputs(input, assumed);
  let outputs = readOutputs(values, { ...known, kind: stated ?? assumed });
  const look = appearanceOf(outputs);
  const either = !stated && (name === "outputs" || outputs.named);
  const oneHot = look === "unknown" && outputs.named && areProbabilities(outputs.row(0));
  if (either && (look === "probabilities" || oneHot))
    outputs = readOutputs(values, { ...known, kind: "probabilities" });
  else checkAreLogits(outputs, look, "give these as { probabilities }");
  const { kind, row } = outputs;
  const check = kind === "logits" ? checkedLogits : checkedProbabilities;
  return { ...outputs, row: (index) => check(row(index), index) };
}
function logitsOf({ kind, row }, index) {
  return kind === "logits" ? row(index) : new Float64Array(row(index)).map(Math.log);
}

// ../tensor-utils/src/core/sampling/conformal-rank.ts
function allowedMisses(count, alpha) {
  const nearest = Math.round(count * alpha);
  return nearest / count <= alpha + Number.EPSILON / 2 ? nearest : nearest - 1;
}
function conformalRank(rows, alpha) {
  checkNumber("rows", rows, { integer: true, min: 0 });
  checkNumber("alpha", alpha, { above: 0, below: 1 });
  return Math.max(1, rows + 1 - allowedMisses(rows + 1, alpha));
}
function minimumConformalRows(alpha) {
  const rows = Math.max(1, Math.round(1 / checkNumber("alpha", alpha, { above: 0, below: 1 })) - 1);
  return allowedMisses(rows + 1, alpha) >= 1 ? rows : rows + 1;
}

// ../tensor-utils/src/core/special/gamma.ts
var SERIES_FROM = 15;
function lgamma(x) {
  let z = checkNumber("x", x, { above: 0 });
  let product = 1;
  for (; z < SERIES_FROM; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

// ../tensor-utils/src/core/special/beta-distribution.ts
var TINY = 1e-300;
var MAX_TERMS = 1e6;
function continuedFraction(x, a, b) {
  let value = 1;
  let upper = 1;
  let lower = 0;
  for (let j = 1; j < MAX_TERMS; j++) {
    const m = j >> 1;
    const term = (j & 1 ? -(a + m) * (a + b + m) : m * (b - m)) * x / ((a + j - 1) * (a + j));
    lower = 1 / (1 + term * lower || TINY);
    upper = 1 + term / upper || TINY;
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) return value;
  }
  throw new UqError("NOT_CONVERGED", `The Beta(${a}, ${b}) distribution is too narrow to evaluate at ${x}.`);
}
function betaCdf(x, a, b) {
  checkNumber("x", x);
  checkNumber("a", a, { above: 0 });
  checkNumber("b", b, { above: 0 });
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) + lgamma(a + b) - lgamma(a) - lgamma(b));
  return x < (a + 1) / (a + b + 2) ? front / (a * continuedFraction(x, a, b)) : 1 - front / (b * continuedFraction(1 - x, b, a));
}
function betaQuantile(p, a, b) {
  if (checkNumber("p", p, { min: 0, max: 1 }) % 1 === 0) return p;
  let low = 0;
  let high = 1;
  for (let middle = 0.5; middle > low && middle < high; middle = (low + high) / 2) {
    if (betaCdf(middle, a, b) < p) low = middle;
    else high = middle;
  }
  return high;
}

// ../tensor-utils/src/core/storage/stored-format.ts
function checkFormat(format, name, version) {
  readOrRefuse(format, () => {
    if (name !== format.name) throw new Error(`Its format is ${describeValue(name)}.`);
    if (!Number.isInteger(version) || version < 1) {
      throw new Error(`Its version is ${describeValue(version)}.`);
    }
  });
  if (version > format.version) {
    throw new UqError(
      "UNSUPPORTED_VERSION",
      `The ${name} has version ${version}, and this release reads up to ${format.version}. Update the @uq packages.`
    );
  }
}
function readOrRefuse(format, read) {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof UqError && cause.code === "UNSUPPORTED_VERSION") throw cause;
    const { name, remedy = "Use another copy." } = format;
    const message = `This is not a whole ${name}. ${cause.message} ${remedy}`;
    throw new UqError("INVALID_FILE", message, { cause });
  }
}

// ../tensor-utils/src/metrics/labelled-rows.ts
function readLabelledRows(name, input, labels, options, otherKeys = []) {
  checkKeys("options", options, ["classes", ...otherKeys]);
  const outputs = readCheckedOutputs(name, input, { classes: readClasses(options.classes), labels });
  if (outputs.rows === 0) throw new UqError("TOO_FEW_ROWS", `${name} has no rows. Give at least 1.`);
  return { outputs, truth: readClassLabels(labels, outputs) };
}

// ../tensor-utils/src/metrics/fit-temperature.ts
var MIN_TEMPERATURE = 1e-3;
var MAX_TEMPERATURE = 1e6;
var TOLERANCE = 1e-9;
var LAST_STEP = 0.02;
var MANY_ROWS = 2e4;
function findMask(logits) {
  let [lowest, next, count] = [Infinity, Infinity, 0];
  for (const row of logits) {
    for (let k = 0; k < row.length; k++) {
      if (row[k] >= next || row[k] === -Infinity) continue;
      if (row[k] === lowest) count++;
      else if (row[k] > lowest) next = row[k];
      else [lowest, next, count] = [row[k], lowest, 1];
    }
  }
  return count > 1 && lowest <= MASK_MARKER && -lowest >= 10 * Math.abs(next) ? lowest : -Infinity;
}
function derivatives(logits, mask, labels, inverse) {
  const sums = new Float64Array(4);
  for (let i = 0; i < logits.length; i++) {
    const row = logits[i];
    if (row[labels[i]] <= mask) continue;
    const top = row[argmax(row)];
    let sum = 0;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let k = 0; k < row.length; k++) {
      const z = row[k] - top;
      const weight = Math.exp(inverse * z);
      if (weight === 0 || row[k] <= mask) continue;
      const squared = weight * z * z;
      sum += weight;
      first += weight * z;
      second += squared;
      third += squared * z;
      fourth += squared * z * z;
    }
    const mean = first / sum;
    const variance = second / sum - mean * mean;
    const skew = third / sum - mean * (3 * variance + mean * mean);
    sums[0] += mean - (row[labels[i]] - top);
    sums[1] += variance;
    sums[2] += skew;
    sums[3] += fourth / sum - mean * (4 * skew + mean * (6 * variance + mean * mean)) - 3 * variance * variance;
  }
  return sums;
}
function bestInverse(logits, mask, labels) {
  const sampled = (_, i) => i % 8 === 0;
  let inverse = labels.length < MANY_ROWS ? 1 : bestInverse(logits.filter(sampled), mask, labels.filter(sampled));
  let low = 1 / MAX_TEMPERATURE;
  let high = 1 / MIN_TEMPERATURE;
  for (let step = 0; step < 100 && high > low * (1 + TOLERANCE); step++) {
    const [slope, curvature, third, fourth] = derivatives(logits, mask, labels, inverse);
    if (Math.abs(slope) <= TOLERANCE * inverse * curvature) break;
    if (slope > 0) high = inverse;
    else low = inverse;
    const newton = -slope / curvature;
    const [a, b] = [newton * third / (2 * curvature), newton * newton * fourth / (6 * curvature)];
    const near = Math.abs(newton) < LAST_STEP * inverse && Math.abs(a) < LAST_STEP && Math.abs(b) < LAST_STEP ** 2;
    const next = inverse + newton * (near ? 1 - a + 2 * a * a - b : 1);
    const inside = next > low && next < high;
    inverse = inside ? next : Math.sqrt(low * high);
    if (inside && near && labels.length >= MANY_ROWS) break;
  }
  return inverse;
}
function fitTemperature(logits, labels, options = {}) {
  const { outputs, truth } = readLabelledRows("logits", logits, labels, options);
  const rows = Array.from(truth, (_, i) => logitsOf(outputs, i));
  return 1 / bestInverse(rows, findMask(rows), truth);
}

// src/storage/stored.ts
var VERSIONS = { predictor: 2, "abstaining-predictor": 2, "drift-alarm": 2 };
var MOST_CLASSES = 2 ** 24;
var formatName = (thing) => `@uq/conformal/${thing}`;
function toPlain(value) {
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : String(value);
  if (typeof value === "function") return "custom";
  if (typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return Array.from(value, toPlain);
  const defined = Object.entries(value).filter(([, field]) => field !== void 0);
  return Object.fromEntries(defined.map(([name, field]) => [name, toPlain(field)]));
}
function store(thing, fields2, outputs) {
  const takes = outputs && { input: outputs.kind, columns: outputs.columns, classes: outputs.classes };
  return toPlain({ format: formatName(thing), version: 1, ...takes, ...fields2 });
}
function restore(thing, json, read) {
  const stored = json;
  const format = { name: formatName(thing), version: VERSIONS[thing] ?? 1, remedy: "Calibrate again." };
  const remedy = "Give what toJSON returned, after JSON.parse if it is text, to the loader of its format.";
  checkFormat({ ...format, remedy }, stored?.format, stored?.version);
  return readOrRefuse(format, () => read(stored));
}
function restoreNumber(name, value) {
  return value === "Infinity" || value === "-Infinity" ? Number(value) : checkNumber(name, value);
}
function readFlag(name, value = false) {
  return checkChoice(name, value, [true, false]);
}
function restoreList(name, value, length) {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return Array.from(value);
  const wanted = length === void 0 ? "an array" : `an array of length ${length}`;
  throw new UqError("INVALID_FILE", `${name} must be ${wanted}, but is ${describeValue(value)}.`);
}
function restoreFormat(stored, exclusive = true) {
  const columns = checkNumber("columns", stored.columns, { integer: true, min: 1, max: MOST_CLASSES });
  const classCount = exclusive ? Math.max(columns, 2) : columns;
  const classes = readClasses(stored.classes);
  if (classes) restoreList("classes", classes, classCount);
  const kind = checkChoice("input", stored.input, ["logits", "probabilities"]);
  return { kind, columns, classCount, classes };
}

// src/guarantee/level.ts
function checkShare(name, value) {
  return checkNumber(name, value, { above: 0, below: 1 });
}
function readLevel({ alpha = 0.1, delta }) {
  return {
    alpha: checkShare("alpha", alpha),
    delta: delta === void 0 ? void 0 : checkShare("delta", delta)
  };
}
function tooFewRows(rows, needed, { alpha, delta }, note = "") {
  const level = `alpha ${alpha}${delta === void 0 ? "" : ` with delta ${delta}`}`;
  return new UqError(
    "TOO_FEW_ROWS",
    `${level} needs at least ${needed} calibration rows${note}, but there are ${rows}. Give more rows, or raise alpha.`
  );
}
function checkEnoughRows(rows, level, note = "") {
  const needed = minimumRows(level.alpha, level.delta);
  if (rows < needed) throw tooFewRows(rows, needed, level, note);
}
function thresholdRank(rows, alpha, delta) {
  const rank = conformalRank(rows, alpha);
  if (delta === void 0) return rank;
  return firstWhere(rank, rows + 1, (m) => betaCdf(1 - alpha, m, rows + 1 - m) <= delta);
}
function minimumRows(alpha, delta) {
  const plain2 = minimumConformalRows(alpha);
  if (delta === void 0) return plain2;
  const rows = Math.max(plain2, Math.ceil(Math.log(delta) / Math.log1p(-alpha)) - 1);
  return firstWhere(rows, rows + 2, (n) => thresholdRank(n, alpha, delta) <= n);
}
function checkNotJoined(subject, others) {
  const name = Object.keys(others).find((key) => others[key]);
  if (name) throw new UqError("INVALID_OPTION", `${subject} takes no ${name}. Calibrate without ${name}.`);
}

// src/guarantee/score-table.ts
function isWeighted({ tables }) {
  return tables[0][0].weightBefore !== void 0;
}
function createTable(scores, rows, weights) {
  if (!weights) return { scores: new Float64Array(rows.map((i) => scores[i])).sort() };
  const order = [...rows].sort((a, b) => scores[a] - scores[b] || a - b);
  const weightBefore = new Float64Array(order.length + 1);
  for (const [j, i] of order.entries()) weightBefore[j + 1] = weightBefore[j] + weights[i];
  return { scores: Float64Array.from(order, (i) => scores[i]), weightBefore };
}
function weightedThreshold(table, alpha, weight) {
  const before = table.weightBefore;
  const rows = table.scores.length;
  const wanted = (1 - alpha) * (before[rows] + weight) * (1 - 1e-12);
  if (wanted === 0) return Infinity;
  return table.scores[firstWhere(0, rows, (i) => before[i + 1] >= wanted)] ?? Infinity;
}
function pValue({ scores, weightBefore }, score, weight = 1) {
  const rows = scores.length;
  const below = firstWhere(0, rows, (i) => scores[i] >= score);
  if (!weightBefore) return (rows + 1 - below) / (rows + 1);
  return weightBefore[below] === 0 ? 1 : 1 - weightBefore[below] / (weightBefore[rows] + weight);
}
function restoreRising(name, value, length) {
  const values = Float64Array.from(restoreList(name, value, length), (entry) => restoreNumber(name, entry));
  if (values.every((entry, i) => i === 0 || entry >= values[i - 1])) return values;
  throw new UqError("INVALID_FILE", `${name} are not in rising order.`);
}
function restoreTables(stored, length, folds) {
  const level = readLevel({ alpha: checkNumber("alpha", stored.alpha), delta: stored.delta });
  const groups = stored.groups === void 0 ? void 0 : restoreList("groups", stored.groups).map(String);
  let weighted;
  const tables = restoreList("tables", stored.tables, folds ?? (groups?.length || 1)).map(
    (ofGroup) => restoreList("the tables of a group", ofGroup, length).map((entry) => {
      checkKeys("a table", entry, ["scores", "weightBefore"]);
      const table = entry;
      const scores = restoreRising("scores", table.scores);
      weighted ??= table.weightBefore !== void 0;
      if (!weighted) return { scores };
      const weightBefore = restoreRising("weights", table.weightBefore, scores.length + 1);
      checkChoice("the first weight", weightBefore[0], [0]);
      checkNumber("the total weight", weightBefore[scores.length]);
      return { scores, weightBefore };
    })
  );
  return { ...level, groups, tables };
}

// src/engine/exp2.ts
var { fround } = Math;
var LOWEST = -127;
var ROUNDER = 12582912 + 127;
var C1 = /* @__PURE__ */ fround(0.69314700365);
var C2 = /* @__PURE__ */ fround(0.24022242);
var C3 = /* @__PURE__ */ fround(0.055507336);
var C4 = /* @__PURE__ */ fround(9671513e-9);
var C5 = /* @__PURE__ */ fround(0.0013264727);
var POWERS = /* @__PURE__ */ Float32Array.from({ length: 128 }, (_, n) => n < 127 ? 2 ** -n : 0);
function exp2(power) {
  const x = Math.max(power, LOWEST);
  const whole = fround(x + ROUNDER) - ROUNDER;
  const f = x - whole;
  let sum = fround(fround(C5 * f) + C4);
  sum = fround(fround(sum * f) + C3);
  sum = fround(fround(sum * f) + C2);
  sum = fround(fround(sum * f) + C1);
  sum = fround(fround(sum * f) + 1);
  return fround(sum * POWERS[-whole | 0]);
}

// src/engine/kernel.ts
var GROUP = 16;
var HASH_STEP = 2654435761 | 0;
var HASH_MULTIPLIER = 2246822507 | 0;
function paddedLength(classCount) {
  return Math.ceil(classCount / GROUP) * GROUP;
}

// src/engine/javascript-kernel.ts
var { fround: fround2, imul } = Math;
function sumInLanes(terms) {
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let k = 0; k < terms.length; k += 4) {
    a += Math.max(terms[k], 0);
    b += Math.max(terms[k + 1], 0);
    c += Math.max(terms[k + 2], 0);
    d += Math.max(terms[k + 3], 0);
  }
  return a + c + (b + d);
}
function createJavaScriptKernel(classCount) {
  const padded = new Float64Array(paddedLength(classCount)).fill(-Infinity);
  const values = padded.subarray(0, classCount);
  const weights = new Float32Array(padded.length);
  const order = new Int32Array(classCount);
  const extremes = new Float64Array(2);
  const keys = new Float32Array(padded.length);
  const keyBits = new Int32Array(keys.buffer);
  return {
    values,
    weights,
    order,
    extremes,
    scan() {
      let top = values[0];
      let bottom = top;
      for (let k = 1; k < classCount; k++) {
        if (values[k] > top) top = values[k];
        if (values[k] < bottom) bottom = values[k];
      }
      extremes.set([top, bottom]);
    },
    exponentiate(scale) {
      const [top, factor] = [extremes[0], fround2(scale)];
      for (let k = 0; k < classCount; k++) weights[k] = exp2(fround2(fround2(values[k] - top) * factor));
      return sumInLanes(weights);
    },
    positiveSum: () => sumInLanes(padded),
    hash() {
      let sum = 0;
      for (let k = 0; k < keys.length; k++) {
        keys[k] = fround2(padded[k]) + 0;
        let word = keyBits[k] + imul(k, HASH_STEP) | 0;
        word = imul(word ^ word >>> 15, HASH_MULTIPLIER);
        sum = sum + (word ^ word >>> 13) | 0;
      }
      return sum;
    },
    rank(cutoff) {
      const limit = fround2(cutoff);
      let count = 0;
      for (let k = 0; k < classCount; k++) if (fround2(values[k]) >= limit) order[count++] = k;
      if (count > 1) order.subarray(0, count).sort((a, b) => values[b] - values[a] || a - b);
      return count;
    }
  };
}

// src/engine/log-scale.ts
var NEAR_BOUND = 1e-7;
var SCALE = NEAR_BOUND * /* @__PURE__ */ Math.log(NEAR_BOUND);
function toLogScale(logDistance) {
  return SCALE / logDistance;
}
function fromLogScale(value) {
  if (!(value > 0)) return -Infinity;
  return value < NEAR_BOUND ? SCALE / value : Math.log(value);
}

// src/engine/wasm.generated.ts
var wasmBase64 = "AGFzbQEAAAABNglgAn9/AGAAAGAAAXxgAn9/AX9gAX0Bf2AEf39/fwBgA319fQBgBn19fX19fQF8YAN9fX0BfAMKCQABAgMEBQYHCAUDAQAABikIfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEACwdcCQhlc3RpbWF0ZQAICmpvaW5Qb3dlcnMABwtzcGxpdFBvd2VycwAGBmxheU91dAAFBHJhbmsABARoYXNoAAMLcG9zaXRpdmVTdW0AAgRzY2FuAAEGbWVtb3J5AgAK7xQJuAECBX8CfCABQQJ0IgQjBmoiBSEBIwYgAEECdGohBgNAIAEgBkkEQCABKAIAIQIjAQR8IwQgAkEDdGorAwAFIwQgAkECdGoqAgC7CyEHIAEhAANAIAAgBU8EQCAAIARrKAIAIgMgAkgjAQR8IwQgA0EDdGorAwAFIwQgA0ECdGoqAgC7CyIIIAdhcSAHIAhjckUEQCAAIAM2AgAgACAEayEADAILCwsgACACNgIAIAFBBGohAQwBCwsLiwQDA38GewF8IwEEfCMEKwMABSMEKgIAuwshCSMAIQADQCAAIwJBAnZJBEAjAyAAQQJ0aiAJtjgCACMBBEAjBCAAQQN0aiAJOQMACyAAQQFqIQAMAQsLIwEEQCME/QAEACIDIQQjBCEAIwMhASMDIwJqIQIDQCABIAJJBEAgAyAA/QAEACIFIAD9AAQQIgb99wH99wEhAyAEIAUgBv32Af32ASEEIAEgBf1eIAb9Xv0NAAECAwQFBgcQERITFBUWF/0LBAAgAEEgaiEAIAFBEGohAQwBCwtBACAD/SEAIAP9IQGlOQMAQQggBP0hACAE/SEBpDkDAAUjA/0ABAAiAyEEIwMhACMDIwJqIQEDQCAAIAFJBEAgAyAA/QAEACIFIAD9AAQQIgb96wEgAP0ABCAiByAA/QAEMCII/esB/esB/esBIQMgBCAFIAb96gEgByAI/eoB/eoB/eoBIQQgAEFAayEADAELC0EAIAP9XyADIAP9DQgJCgsMDQ4PCAkKCwwNDg/9X/33ASID/SEAIAP9IQGlOQMAQQggBP1fIAQgBP0NCAkKCwwNDg8ICQoLDA0OD/1f/fYBIgP9IQAgA/0hAaQ5AwALIwAhAANAIAAjAkECdkkEQCMDIABBAnRqQwAAgP84AgAjAQRAIwQgAEEDdGpEAAAAAAAA8P85AwALIABBAWohAAwBCwsL+QECA3sCfyMBRQRAIwMiAyMCaiEEA0AgAyAESQRAIAAgA/0ABAD9DAAAAAAAAAAAAAAAAAAAAAD96wEiAv1f/fABIQAgASACIAL9DQgJCgsMDQ4PCAkKCwwNDg/9X/3wASEBIANBEGohAwwBCwsgACAB/fABIgD9IQAgAP0hAaAPCyMEIQMjBCMCQQF0aiEEA0AgAyAESQRAIAAgA/0ABAD9DAAAAAAAAAAAAAAAAAAAAAD99wH98AEhACABIAP9AAQQ/QwAAAAAAAAAAAAAAAAAAAAA/fcB/fABIQEgA0EgaiEDDAELCyAAIAH98AEiAP0hACAA/SEBoAu+AQEEeyAAQQJ0/REhBCAB/REhBf0MAAAAAAEAAAACAAAAAwAAACAA/RH9tQEhAyMDIQAjAyMCaiEBA0AgACABSQRAIAIgAP0ABAD9DAAAAAAAAAAAAAAAAAAAAAD95AEgA/2uASICIAJBD/2tAf1RIAX9tQEiAiACQQ39rQH9Uf2uASECIAMgBP2uASEDIABBEGohAAwBCwsgAiACIAL9DQgJCgsMDQ4PCAkKCwwNDg/9rgEiAv0bACAC/RsBagvSBAQJfwJ9An4BeyAA/RMhDiMGIQgjAyEBIwMjAmohAgNAIAEgAkkEQEIAIQ1CACEMA0AgASACSSAMQsAAVHEEQCANIAH9AAQAIA79RiAB/QAEECAO/Ub9hQEgAf0ABCAgDv1GIAH9AAQwIA79Rv2FAf1l/WSsIAyGhCENIAxCEHwhDCABQUBrIQEMAQsLA0AgDUIAUgRAIAggAyANeqdqNgIAIA0gDUIBfYMhDSAIQQRqIQgMAQsLIANBQGshAwwBCwsgCCMGa0ECdiIBIwAiAiABIAJIGyIHQRBKBH8gB0EBdEEBayIDskEAKwMAtiIKIABBCCsDALaXk5UhACMHIwJBA2xqIQUjByIEIwYgB0ECdCIG/AoAACMHIwJqIgJBACAGQQF0/AsAQQAhAQNAIAEgBkkEQCABIAVqIAIgCiMDIAEgBGooAgBBAnRqKgIAkyAAlCILIAOyXQR/IAv8ACIIIAMgAyAIShsFIAMLQQJ0aiIINgIAIAggCCgCAEEBajYCACABQQRqIQEMAQsLQQAhCCACIQEjBiEDA0AgASACIAZBAXRqSQRAIAEoAgAhCSABIAM2AgAgAyAJQQJ0aiEDIAggCSAIIAlKGyEIIAFBBGohAQwBCwtBACEBA0AgASAGSQRAIAEgBWooAgAiAigCACIDIAEgBGooAgA2AgAgAiADQQRqNgIAIAFBBGohAQwBCwsgCAVBAAsiAUEQSgRAIAFBA21BAXIhAQNAIAFBAUoEQCAHIAEQACABQQNtQQFyIQEMAQsLCyAHQQEQACAHC0IAIAAkACABQQBHJAEgAyQCIAIkAyACIwJqJAUgAiMCQQF0aiQGIwEEfyACIwJBA2xqBSMDCyQEIAIjAkEFbGokBwuGAgMFfwZ7AXxBACsDACEOIwEEQCAO/RQhCCMEIQMjBSEEIwUjAmohBgNAIAQgBkkEQCAEIAP9AAQAIAj98QH9XiAD/QAEECAI/fEB/V79DQABAgMEBQYHEBESExQVFhf9CwQAIANBIGohAyAEQRBqIQQMAQsLC0MAAAAAIA62IwEb/RMhCCAA/RMhCSAB/RMhCiAC/RMhDCMFIwMjARshBCMCIQYjBSEDIwchBwNAIAUgBkkEQCAEIAVq/QAEACAI/eUBIAn95gEgCv3rASILIAz95AEhDSADIAVqIAsgDSAM/eUB/eUB/QsEACAFIAdqIA1BF/2rAf0LBAAgBUEQaiEFDAELCwuRAgIDfwl7IAD9EyEOIAH9EyEPIAL9EyERIAP9EyELIAT9EyEMIAX9EyENIwUhBiMHIQcjBSMCaiEIA0AgBiAISQRAIAYgDSAG/QAEACIQ/eYBIAz95AEgEP3mASAL/eQBIBD95gEgEf3kASAQ/eYBIA/95AEgEP3mASAO/eQBIAf9AAQA/eYB/QsEACAGQRBqIQYgB0EQaiEHDAELCyMFIgYjAmohBwNAIAYgB0kEQCAJIAb9AAQA/QwAAAAAAAAAAAAAAAAAAAAA/esBIgv9X/3wASEJIAogCyAL/Q0ICQoLDA0ODwgJCgsMDQ4P/V/98AEhCiAGQRBqIQYMAQsLIAkgCv3wASIJ/SEAIAn9IQGgC7gCAwd7A38BfEEAKwMAIQ0jAQRAIA39FCEFIwQhCiMFIQsjBSMCaiEMA0AgCyAMSQRAIAsgCv0ABAAgBf3xAf1eIAr9AAQQIAX98QH9Xv0NAAECAwQFBgcQERITFBUWF/0LBAAgCkEgaiEKIAtBEGohCwwBCwsLQwAAAAAgDbYjARv9EyEJIAD9EyEFIAH9EyEGIAL9EyEHIwUjAyMBGyIKIwJqIQsDQCAKIAtJBEAgBCAK/QAEACAJ/eUBIAX95gEgBv3kASAH/esBIgj9UCEEIAMgCEEI/asB/eUBIQMgCkEQaiEKDAELCyAE/QwAAAAgAAAAIAAAACAAAAAg/U79UwR8RAAAAAAAAPh/BSAD/V8gAyAD/Q0ICQoLDA0ODwgJCgsMDQ4P/V/98AEiA/0hACAD/SEBoAsL";

// src/engine/use-engine.ts
var wantsSimd = true;
var loaded;
function simdModule() {
  loaded ??= { simd: loadWasm(wasmBase64) };
  return loaded.simd;
}
function useEngine(engine) {
  if (checkChoice("engine", engine, ["auto", "simd", "javascript"]) === "simd" && !simdModule()) {
    throw new UqError(
      "BACKEND_UNAVAILABLE",
      `WebAssembly SIMD does not compile here. Use 'auto', or allow 'wasm-unsafe-eval' in the Content Security Policy.`
    );
  }
  wantsSimd = engine !== "javascript";
  return wantsSimd && simdModule() ? "simd" : "javascript";
}
var START = 64;
var ARRAYS = 9;
function createKernel(classCount, float64) {
  const simd = wantsSimd && simdModule();
  if (!simd) return createJavaScriptKernel(classCount);
  const bytes = 4 * paddedLength(classCount);
  growMemory(simd.memory, START + ARRAYS * bytes);
  simd.layOut(classCount, Number(float64), START, bytes);
  const { buffer } = simd.memory;
  return {
    extremes: new Float64Array(buffer, 0, 2),
    weights: new Float32Array(buffer, START + bytes, classCount),
    order: new Int32Array(buffer, START + 2 * bytes, classCount),
    values: float64 ? new Float64Array(buffer, START + 3 * bytes, classCount) : new Float32Array(buffer, START, classCount),
    scan: simd.scan,
    positiveSum: simd.positiveSum,
    rank: simd.rank,
    exponentiate(scale) {
      simd.splitPowers(scale, LOWEST, ROUNDER);
      return simd.joinPowers(1, C1, C2, C3, C4, C5);
    },
    estimate: (scale) => simd.estimate(scale, 383, 256),
    hash: () => simd.hash(HASH_STEP, HASH_MULTIPLIER)
  };
}

// src/engine/row.ts
var LOG_MARGIN = 1e-4;
var LOG_OF_ZERO = -745;
var NOISE = 1e-11;
var AS_GIVEN = 1e-6;
var TAIL_ERROR = 2e-6;
var TIE = 1e-9;
var Row = class {
  /** @param isolated - Set it where the caller's code runs between rows, since that may use this package too. */
  constructor(outputs, { temperature = 1, randomized = false, seed = 0 } = {}, isolated = false) {
    this.outputs = outputs;
    const { kind, float32 } = outputs;
    const classCount = outputs.rows > 0 ? outputs.classCount : 2;
    this.temperature = temperature;
    this.holdsLogits = kind === "logits" || temperature !== 1;
    const float64 = !float32 || kind === "probabilities" && this.holdsLogits;
    this.kernel = isolated ? createJavaScriptKernel(classCount) : createKernel(classCount, float64);
    this.drawKey = randomized ? deriveSeed(seed, "draw") : void 0;
    this.before = new Float64Array(classCount + 1);
    this.values = this.kernel.values;
    this.order = this.kernel.order;
  }
  outputs;
  kernel;
  values;
  /** The classes that {@link rank} listed last, most likely first. */
  order;
  holdsLogits;
  /** Whether all classes but one are masked. */
  hasOneClass = false;
  index = 0;
  top = 0;
  bottom = 0;
  /** What the weights are divided by. Probabilities are taken as given, so there it is 1. */
  total = 1;
  /** What the weights sum to. */
  mass = 1;
  temperature;
  /** By position: the weight before it, of which `summed` are known, and ln of the weight after it. */
  before;
  summed = 1;
  logAfter;
  drawKey;
  /** NaN until the row's draw is asked for. */
  drawn = Number.NaN;
  /** Moves to row `index`, and throws if its values are not valid. */
  load(index) {
    return this.read(index).normalize();
  }
  /** The first half of {@link load}: the values and their extremes, not yet checked. */
  read(index) {
    const { values } = this;
    const { kind } = this.outputs;
    this.index = index;
    values.set(this.outputs.row(index));
    if (kind === "probabilities" && this.holdsLogits) {
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++)
        values[k] = values[k] > 0 ? Math.max(Math.log(values[k]), LOG_OF_ZERO) : LOG_OF_ZERO;
    }
    this.summed = 1;
    this.logAfter = void 0;
    this.drawn = Number.NaN;
    this.hasOneClass = false;
    this.scan();
    if (this.holdsLogits && this.bottom <= -9999) this.mask();
    if (!this.holdsLogits && this.bottom < 0) {
      checkProbabilityRow(values, index, kind);
      for (let k = 0; k < values.length; k++) values[k] = Math.max(values[k], 0);
      this.scan();
    }
    return this;
  }
  /** The second half of {@link load}: the weights and their total. */
  normalize() {
    const { kernel, values, index } = this;
    if (this.holdsLogits) {
      this.total = this.mass = kernel.exponentiate(Math.LOG2E / this.temperature);
      if (Number.isNaN(this.total)) checkLogitRow(values, index, this.outputs.kind);
    } else {
      this.mass = kernel.positiveSum();
      if (!(Math.abs(this.mass - 1) < 1e-3)) checkProbabilityRow(values, index, this.outputs.kind);
    }
    return this;
  }
  /** For a row that is only read: {@link Kernel.estimate} of its total. NaN where there is none, and for a bad row. */
  estimateTotal() {
    return this.holdsLogits && this.kernel.estimate?.(Math.LOG2E / this.temperature) || Number.NaN;
  }
  scan() {
    this.kernel.scan();
    this.top = this.kernel.extremes[0];
    this.bottom = this.kernel.extremes[1];
  }
  /** Masks the classes whose logit is the marker -9999, and notes whether only one class is left. */
  mask() {
    const { values } = this;
    maskMarkers(values);
    let unmasked = 0;
    for (let k = 0; k < values.length && unmasked < 2; k++) if (values[k] !== -Infinity) unmasked++;
    this.hasOneClass = unmasked === 1;
    this.scan();
  }
  weight(k) {
    return this.holdsLogits ? this.kernel.weights[k] : this.values[k];
  }
  get topWeight() {
    return this.holdsLogits ? 1 : this.top;
  }
  /** ln of the weight in float64, which does not underflow as the weight does. */
  logWeight(k) {
    return this.holdsLogits ? (this.values[k] - this.top) / this.temperature : Math.log(this.values[k]);
  }
  /** The weight of the first `position` classes, which must be listed in {@link order}. */
  weightBefore(position) {
    const { before, order } = this;
    for (let j = this.summed; j <= position; j = ++this.summed)
      before[j] = before[j - 1] + this.weight(order[j - 1]);
    return before[position];
  }
  /** The probability of the classes after `position`, and a `share` of class `k`. Tiny ones are on the log scale. */
  tail(position, k, share) {
    const through = position === 0 ? this.topWeight : this.weightBefore(position + 1);
    const taken = through - share * this.weight(k);
    const tail = 1 - taken / this.mass;
    if (tail >= NEAR_BOUND)
      return Math.abs(this.mass - this.total) < AS_GIVEN ? Math.max(1 - taken / this.total, NEAR_BOUND) : tail;
    if (tail > NOISE) return toLogScale(Math.log(tail));
    this.logAfter ??= this.sumFromLast();
    return toLogScale(
      logAddExp(this.logAfter[position], Math.log(share) + this.logWeight(k)) - Math.log(this.mass)
    );
  }
  sumFromLast() {
    const sums = new Float64Array(this.rank(-Infinity)).fill(-Infinity);
    for (let j = sums.length - 1; j > 0; j--) sums[j - 1] = logAddExp(sums[j], this.logWeight(this.order[j]));
    return sums;
  }
  /** The top probability. Near 1 it is taken from the other classes. */
  confidence() {
    const p = this.topWeight / this.total;
    return p > 1 - NEAR_BOUND ? 1 - this.tail(0, 0, 0) : p;
  }
  /** p_k, also below 1e-38, where a float32 weight is 0. */
  probability(k) {
    return (this.weight(k) || Math.exp(this.logWeight(k))) / this.total;
  }
  /** 1 − p_k, with its distance from 0 or from 1 on the log scale where that is tiny. */
  complement(k) {
    const p = this.weight(k) / this.total;
    if (p < NEAR_BOUND) return 1 - toLogScale(this.logWeight(k) - Math.log(this.total));
    return p > 1 - NEAR_BOUND && this.holdsLogits ? this.tail(0, k, 0) : 1 - p;
  }
  /** The probability of the classes up to `k`, which is at `position`, less a `share` of its own. */
  cumulative(position, k, share) {
    return 1 - this.tail(position, k, share);
  }
  /** The top probability less p_k. */
  gap(k) {
    return 1 - this.tail(0, k, 1);
  }
  /** ln (p_k / (1 − p_k)). */
  logOdds(k) {
    const others = Math.max(this.total - this.weight(k), 0);
    return this.logWeight(k) - (others < NEAR_BOUND ? fromLogScale(this.tail(0, k, 0)) : Math.log(others));
  }
  /** For a score whose largest value is 0: classes that tie there are ordered by a trace of 1 − p_k. */
  breakTie(k, score) {
    return score < -TIE ? score : TIE * this.complement(k);
  }
  /** {@link rank} for the classes whose weight has at least this logarithm. */
  rankByWeight(logWeight) {
    const lower = logWeight - LOG_MARGIN - 1e-12 * Math.abs(logWeight);
    return this.rank(this.holdsLogits ? this.top + this.temperature * lower : Math.exp(lower));
  }
  /** Lists in {@link order} a top part of the classes that has all from `cutoff` up, and returns its length. */
  rank(cutoff) {
    return this.kernel.rank(cutoff);
  }
  /** A copy of the first `count` classes in {@link order}. */
  first(count) {
    const classes = new Array(count);
    for (let position = 0; position < count; position++) classes[position] = this.order[position];
    return classes;
  }
  /** How many classes are more likely than `k`. They and `k` are then listed in {@link order}. */
  position(k) {
    let position = this.rank(this.values[k]) - 1;
    while (this.order[position] !== k) position--;
    return position;
  }
  /** The most likely class. */
  best() {
    this.rank(this.top);
    return this.order[0];
  }
  /**
   * The row's uniform draw in (0, 1), or 0 if it is not randomised. It is a hash of the values and the seed. That needs
   * no state, so the sets do not depend on how rows are cut into calls, nor on how often the predictor is loaded.
   */
  draw() {
    if (this.drawKey === void 0) return 0;
    if (Number.isNaN(this.drawn)) {
      let word = this.kernel.hash() ^ this.drawKey;
      word = Math.imul(word ^ word >>> 16, 2246822507);
      word = Math.imul(word ^ word >>> 13, 3266489909);
      this.drawn = (((word ^ word >>> 16) >>> 0) + 0.5) / 2 ** 32;
    }
    return this.drawn;
  }
};

// src/engine/versions.ts
var SCORE_VERSION = 2;
var Version1Row = class extends Row {
  mask() {
  }
  probability(k) {
    return this.weight(k) / this.total;
  }
  confidence() {
    return this.topWeight / this.total;
  }
  complement(k) {
    return 1 - this.probability(k);
  }
  cumulative(position, k, share) {
    return (this.weightBefore(position) + (1 - share) * this.weight(k)) / this.total;
  }
  gap(k) {
    return (this.topWeight - this.weight(k)) / this.total;
  }
  logOdds(k) {
    return Math.log(this.weight(k)) - Math.log(Math.max(this.total - this.weight(k), 0));
  }
  breakTie(k, score) {
    return score < 0 ? score : score + TIE * this.complement(k);
  }
};
function rulesOf(version) {
  return {
    Row: version === 1 ? Version1Row : Row,
    /** Whether probabilities that come as logits are always refused. Version 1 refuses only a set predictor's matrix. */
    checksLogits: version > 1,
    /** The asinh of the value from which the drift alarm's bins are wider. */
    wideBinsFrom: version === 1 ? Infinity : 4
  };
}

// src/input/outputs.ts
var AS_PROBABILITIES = "calibrate on { probabilities }";
function readNamedOutputs(data, known, form = {}) {
  checkKeys("data", data, ["logits", "probabilities", "labels", ...form.otherKeys ?? []]);
  if (data.logits === void 0 === (data.probabilities === void 0)) {
    throw new UqError(
      "INVALID_INPUT",
      "data must have either logits or probabilities. Give exactly one of them."
    );
  }
  const given = data.logits === void 0 ? "probabilities" : "logits";
  const { kind = given, columns, classes } = known;
  const expected = { kind, columns, classes: readClasses(classes), labels: data.labels };
  const outputs = readOutputs(data[given], expected, form.exclusive);
  if (kind === given || outputs.named === "tokens") return outputs;
  throw new UqError("INVALID_INPUT", `data has ${given}, but earlier data had ${kind}. Give ${kind}.`);
}
function refuseProbabilities(outputs, version = SCORE_VERSION) {
  if (rulesOf(version).checksLogits) checkAreLogits(outputs, appearanceOf(outputs), AS_PROBABILITIES);
  return outputs;
}
function formatOf({ kind, columns, classCount, classes }) {
  return { kind, columns, classCount, classes };
}
function checkHasRows({ rows, kind }) {
  if (rows === 0) throw new UqError("TOO_FEW_ROWS", `${kind} has no rows. Give at least 1.`);
}
function nameSet(set, { classes }) {
  return classes ? set.map((k) => classes[k]) : set;
}

// src/input/row-context.ts
function readGroups(groups, rows) {
  if (groups === void 0) return void 0;
  if (!Array.isArray(groups) && !ArrayBuffer.isView(groups)) {
    throw new UqError(
      "INVALID_INPUT",
      `groups is ${describeValue(groups)}. Give an array with each row's group.`
    );
  }
  checkOnePerRow("groups", groups.length, rows);
  return Array.from(groups, (group, i) => {
    if (["string", "boolean", "bigint"].includes(typeof group) || Number.isFinite(group))
      return String(group);
    throw new UqError(
      "INVALID_INPUT",
      `groups row ${i} is ${describeValue(group)}. Give a string or a number.`
    );
  });
}
function readWeights(weights, rows) {
  if (weights === void 0) return void 0;
  const values = Float64Array.from(readVector(weights, "weights", rows));
  const bad = values.findIndex((weight) => !(weight >= 0 && weight <= 1e290));
  if (bad < 0) return values;
  throw new UqError("INVALID_INPUT", `weights row ${bad} is ${values[bad]}. Give a weight from 0 to 1e290.`);
}
function checkGiven(name, value, needed, cause = name) {
  if (needed === (value !== void 0)) return;
  const message = needed ? `This predictor was calibrated with ${cause}. Give { ${name} } for the new rows too.` : `This predictor was calibrated without ${cause}. Leave out ${name}, or calibrate with ${cause} in the data.`;
  throw new UqError("INVALID_INPUT", message);
}
function matchContext(context, rows, calibration) {
  if (rows > 0) {
    checkGiven("groups", context.groups, calibration.groups !== void 0);
    checkGiven("weights", context.weights, isWeighted(calibration));
  }
  const known = calibration.groups ?? [];
  const indices = new Map(known.map((name, index) => [name, index]));
  const groups = readGroups(context.groups, rows)?.map((name, i) => {
    const index = indices.get(name);
    if (index !== void 0) return index;
    throw new UqError(
      "INVALID_INPUT",
      `groups row ${i} is ${describeValue(name)}, but calibration had only ${listSome(known)}. Calibrate with rows of that group.`
    );
  });
  return { groups, weights: readWeights(context.weights, rows) };
}
function checkWeightsFit(weights, delta) {
  if (delta) checkNotJoined("delta has no guarantee under a shift, so it", { weights });
  if (weights?.length && !weights.some((weight) => weight > 0))
    throw new UqError("INVALID_INPUT", "Every calibration row has the weight 0. Give some a weight above 0.");
}

// src/scores/custom.ts
function checkReturned(name, result, row) {
  const where = `What the ${name} function returned for row ${row.index}`;
  if (result?.length !== row.values.length) {
    throw new UqError(
      "SHAPE_MISMATCH",
      `${where} is not ${row.values.length} numbers. Return one for each class.`
    );
  }
  for (let k = 0; k < result.length; k++) {
    if (Number.isNaN(result[k]) || name === "utility" && !(result[k] >= 0 && result[k] < Infinity)) {
      const wanted = name === "utility" ? "a finite number that is not negative" : "a number";
      throw new UqError("NON_FINITE", `${where} has ${result[k]} for class ${k}. Return ${wanted}.`);
    }
  }
  return readVector(result, where);
}
function custom(classCount, score) {
  const scores = new Float64Array(classCount);
  return {
    ignoresPosition: true,
    begin(row) {
      const probabilities = scores.map((_, k) => row.probability(k));
      const logits = row.outputs.kind === "logits" ? Float64Array.from(row.values) : void 0;
      scores.set(checkReturned("method", score(probabilities, { logits, uniform: row.draw() }), row));
    },
    at: (_row, k) => scores[k]
  };
}

// src/scores/ecp.ts
var LOG_LIMIT = 1e300;
function logCost(surprisal, logUtility, rankShare, logEpsilon) {
  const logExpected = Math.max(logUtility - 2 * surprisal, -LOG_LIMIT) + Math.log1p(-rankShare);
  return Math.log(surprisal) - logAddExp(logExpected, logEpsilon);
}
function logScore(row, k, score, epsilon) {
  return epsilon === 0 ? score : row.breakTie(k, score);
}
var SAFE_EPSILON = 1e-100;
function lastUnmasked(row) {
  if (row.bottom > -Infinity) return [row.bottom, row.values.length - 1];
  let lowest = Infinity;
  let unmasked = 0;
  for (let k = 0; k < row.values.length; k++) {
    if (row.values[k] === -Infinity) continue;
    lowest = Math.min(lowest, row.values[k]);
    unmasked++;
  }
  return [lowest, unmasked - 1];
}
function ecp(classCount, { temperature, epsilon }) {
  const logEpsilon = Math.log(epsilon);
  let strength = 0;
  let logTotal = 0;
  let logLargest = 0;
  function surprisal(logit) {
    const concentration = Math.max(logit, 0) + 1;
    return Math.log1p(Math.max(strength - concentration, classCount - 1) / concentration);
  }
  function cost(row, logit, position) {
    const logUtility = (logit - row.top) / temperature - logTotal;
    if (epsilon < SAFE_EPSILON)
      return logCost(surprisal(logit), logUtility, position / classCount, logEpsilon);
    const p = (Math.max(logit, 0) + 1) / strength;
    return Math.log(
      surprisal(logit) / (Math.exp(logUtility) * p * p * (1 - position / classCount) + epsilon)
    );
  }
  return {
    least: -LOG_LIMIT,
    begin(row) {
      strength = Math.min(classCount + row.kernel.positiveSum(), Number.MAX_VALUE);
      logTotal = Math.log(row.total);
      const [logit, position] = lastUnmasked(row);
      logLargest = cost(row, logit, position);
    },
    // No class has a larger p than the first, so the threshold bounds the denominator, and with it φ, from below.
    list(row, threshold) {
      const least = surprisal(row.top);
      const slack = 1e-6 + 1e-12 * (Math.abs(threshold) + Math.abs(logLargest));
      const logDenominator = Math.log(least) - threshold - logLargest - slack;
      if (!(logDenominator > logEpsilon)) return row.rank(-Infinity);
      const logUtility = logDenominator + Math.log1p(-Math.exp(logEpsilon - logDenominator)) + 2 * least;
      return row.rank(row.top + temperature * (logUtility + logTotal));
    },
    at: (row, k, position) => logScore(row, k, cost(row, row.values[k], position) - logLargest, epsilon)
  };
}
var LOG_EVIDENCE = {
  relu: (logit) => Math.log(Math.max(logit, 0)),
  softplus: (logit) => Math.log(logAddExp(logit, 0)),
  exp: (logit) => Math.min(logit, LOG_LIMIT)
};
function logUtilities(row, { utility, temperature }) {
  if (utility === "uniform") return () => -Math.log(row.values.length);
  if (typeof utility === "function") {
    const utilities = checkReturned("utility", utility(Float64Array.from(row.values)), row);
    return (k) => Math.log(utilities[k]);
  }
  const logTotal = Math.log(row.total);
  return (k) => (row.values[k] - row.top) / temperature - logTotal;
}
function generalEcp(classCount, settings) {
  const logEvidence = LOG_EVIDENCE[settings.evidence];
  const logEpsilon = Math.log(settings.epsilon);
  const logPriors = Float64Array.from(
    { length: classCount },
    (_, k) => settings.baseRates ? Math.log(classCount * settings.baseRates[k]) : 0
  );
  const logAlpha = new Float64Array(classCount);
  const logCosts = new Float64Array(classCount);
  let logLargest = 0;
  function begin(row) {
    const logUtility = logUtilities(row, settings);
    for (let k = 0; k < classCount; k++) logAlpha[k] = logAddExp(logEvidence(row.values[k]), logPriors[k]);
    row.rank(-Infinity);
    const order = Array.from(row.order).sort((a, b) => logAlpha[b] - logAlpha[a]);
    const first = logAlpha[order[0]];
    logAlpha[order[0]] = -Infinity;
    const leastSurprisal = Math.max(logAddExp(0, logSumExp(logAlpha) - first), Number.MIN_VALUE);
    logLargest = -Infinity;
    order.forEach((k, rank) => {
      const surprisal = leastSurprisal + (rank === 0 ? 0 : first - logAlpha[k]);
      logCosts[k] = logPriors[k] + logCost(surprisal, logUtility(k), rank / classCount, logEpsilon);
      if (row.values[k] > -Infinity) logLargest = Math.max(logLargest, logCosts[k]);
    });
  }
  return {
    ignoresPosition: true,
    begin,
    at: (row, k) => row.hasOneClass ? -LOG_LIMIT : logScore(row, k, logCosts[k] - logLargest, settings.epsilon)
  };
}

// src/scores/lac.ts
var ROUNDING = 1e-15;
var OVERSTATED = 1.062;
var lac = {
  ignoresPosition: true,
  at: (row, k) => row.complement(k),
  list: (row, threshold) => row.rankByWeight(fromLogScale(1 - threshold - ROUNDING) + Math.log(row.total)),
  // Bounds on the softmax's total decide most sets. Only a class between the two cuts calls for the total itself.
  quickSet(row, threshold) {
    const estimate = threshold < 1 - NEAR_BOUND ? row.estimateTotal() : Number.NaN;
    if (Number.isNaN(estimate)) return void 0;
    const error = estimate * (1e-4 + 2e-8 * row.values.length);
    const least = 1 + (estimate - 1) / OVERSTATED - error;
    const count = row.rankByWeight(Math.log((1 - threshold - ROUNDING) * least));
    const surelyIn = Math.log((1 - threshold + ROUNDING) * (estimate + error)) + LOG_MARGIN;
    return count === 0 || row.logWeight(row.order[count - 1]) >= surelyIn ? row.first(count) : void 0;
  }
};

// src/scores/ranked-scores.ts
var DEEPEST = 30;
function rankUntil(row, isEnough) {
  const logTop = Math.log(row.topWeight);
  for (let depth = 0; depth < DEEPEST; depth = Math.max(4, 1.25 * depth)) {
    const count = row.rankByWeight(logTop - depth);
    if (count === row.values.length || isEnough(count)) return count;
  }
  return row.rank(-Infinity);
}
function raps(lambda, kReg) {
  return {
    list(row, threshold) {
      const mass = Math.max(row.mass, row.total);
      return rankUntil(
        row,
        (count) => row.weightBefore(count) / mass + lambda * Math.max(0, count - kReg) > threshold + TAIL_ERROR
      );
    },
    at(row, k, position) {
      const u = row.draw();
      return row.cumulative(position, k, u) + (position < kReg ? 0 : lambda * (position - kReg + 1 - u));
    }
  };
}
var REACHED = 1e-12;
function base(randomized) {
  return {
    list: (row, threshold) => rankUntil(row, (count) => row.weightBefore(count) / row.total > threshold),
    at: (row, k, position) => randomized ? (row.weightBefore(position) + (1 - row.draw()) * row.weight(k)) / row.total : row.weightBefore(position) / row.total + REACHED
  };
}
function saps(lambda) {
  function scoreAt(row, position) {
    const u = row.draw();
    const largest = u > 0 ? row.topWeight / row.total : row.confidence();
    return position === 0 ? (1 - u) * largest : largest + lambda * (position - u);
  }
  return {
    list: (row, threshold) => rankUntil(row, (count) => scoreAt(row, count) > threshold),
    at: (row, _k, position) => scoreAt(row, position)
  };
}
var topK = {
  list: (row, threshold) => rankUntil(row, (count) => count + 1 - row.draw() > threshold),
  at: (row, _k, position) => position + 1 - row.draw()
};
function rivalOf({ values }, k) {
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return rival;
}
var margin = {
  ignoresPosition: true,
  least: -1,
  list(row, threshold) {
    const widestGap = (Math.max(threshold, 0) + TAIL_ERROR) * Math.max(row.mass, row.total);
    return row.rankByWeight(Math.log(Math.max(row.topWeight - widestGap, 0)));
  },
  at: (row, k) => row.values[k] === row.top ? 0 - row.gap(rivalOf(row, k)) : row.gap(k)
};

// src/scores/scorer.ts
var ROUNDING2 = 1e-6;
var Scorer = class {
  constructor(score) {
    this.score = score;
  }
  score;
  scores;
  /** {@link Score.at}, with Infinity for a masked class. */
  at(row, k, position) {
    const { score } = this;
    if (row.values[k] === -Infinity) return Infinity;
    return row.hasOneClass && score.list ? score.least ?? 0 : score.at(row, k, position);
  }
  /** The score of one class. */
  of(row, k, position = this.score.ignoresPosition ? 0 : row.position(k)) {
    this.score.begin?.(row);
    return this.at(row, k, position);
  }
  /** The score of every class, `[classes]`. The next call overwrites it. */
  all(row) {
    const { ignoresPosition } = this.score;
    this.score.begin?.(row);
    this.scores ??= new Float64Array(row.values.length);
    if (!ignoresPosition) row.rank(-Infinity);
    for (let position = 0; position < this.scores.length; position++) {
      const k = ignoresPosition ? position : row.order[position];
      this.scores[k] = this.at(row, k, position);
    }
    return this.scores;
  }
  /**
   * The classes whose score is at most `threshold`, most likely first. The row need only be read: this normalises it.
   *
   * @param byClass - A threshold for each class, of which `threshold` is the largest.
   */
  set(row, threshold, byClass) {
    const { score } = this;
    const quick = !byClass && score.quickSet?.(row, threshold);
    if (quick) return quick;
    row.normalize();
    if (!score.list || row.hasOneClass) {
      const scores = this.all(row);
      const set2 = [...scores.keys()].filter((k) => scores[k] <= (byClass?.[k] ?? threshold));
      return set2.sort((a, b) => row.values[b] - row.values[a] || a - b);
    }
    score.begin?.(row);
    const { order } = row;
    const clearlyAbove = threshold + ROUNDING2 * (1 + Math.abs(threshold));
    let size = threshold === Infinity ? row.rank(-Infinity) : score.list(row, threshold);
    for (let low = 0; size - low > 2; ) {
      const middle = low + size >> 1;
      if (this.at(row, order[middle], middle) > clearlyAbove) size = middle;
      else low = middle + 1;
    }
    while (size > 0 && this.at(row, order[size - 1], size - 1) > threshold) size--;
    const set = row.first(size);
    return byClass ? set.filter((k, position) => this.at(row, k, position) <= byClass[k]) : set;
  }
};

// src/scores/create-scorer.ts
function createScorer({ classCount }, settings) {
  const { method, lambda } = settings;
  if (typeof method === "function") return new Scorer(custom(classCount, method));
  const usualParts = settings.evidence === "relu" && !settings.baseRates && settings.utility === "softmax";
  const scores = {
    ecp: () => (usualParts ? ecp : generalEcp)(classCount, settings),
    lac: () => lac,
    aps: () => raps(0, 0),
    raps: () => raps(lambda, settings.kReg),
    saps: () => saps(lambda),
    margin: () => margin,
    topk: () => topK,
    base: () => base(settings.randomized)
  };
  return new Scorer(scores[method]());
}
var keptAlive = [];
var EXAMPLE = {
  kind: "logits",
  columns: 2,
  classCount: 2,
  rows: 1,
  float32: true,
  row: () => [0.5, -0.5]
};
function startScoring(outputs, settings) {
  const callsOut = typeof settings.method === "function" || typeof settings.utility === "function";
  if (keptAlive.length === 0)
    keptAlive.push(new Row(EXAMPLE, { temperature: 1.5, randomized: true }).load(0), new Scorer(lac));
  const rules = rulesOf(settings.version);
  return { row: new rules.Row(outputs, settings, callsOut), scorer: createScorer(outputs, settings) };
}
function scoreLabels(outputs, labels, settings) {
  const { row, scorer } = startScoring(outputs, settings);
  const scores = new Float64Array(labels.length);
  for (let i = 0; i < scores.length; i++) scores[i] = scorer.of(row.load(i), labels[i]);
  return scores;
}

// src/predictor/evaluation.ts
var BAND_ENDS = [1, 3, 6, 10, 100];
var BANDS = BAND_ENDS.length + 1;
function bandOf(value) {
  return +(value > 1) + +(value > 3) + +(value > 6) + +(value > 10) + +(value > 100);
}
var noSums = (length) => Array.from({ length }, () => ({ count: 0, hits: 0, size: 0 }));
function addTo(sums, size, covered) {
  sums.count++;
  sums.hits += +covered;
  sums.size += size;
}
function tally(...parts) {
  const total = (name) => parts.reduce((sum, part) => sum + part[name], 0);
  const [count, hits, size] = [total("count"), total("hits"), total("size")];
  return { count, coverage: count ? hits / count : null, meanSize: count ? size / count : null };
}
var coverages = (tallies) => tallies.flatMap(({ coverage }) => coverage ?? []);
var SetStatistics = class {
  bySize = noSums(BANDS);
  byDifficulty = noSums(BANDS);
  byClass;
  byGroup;
  emptySets = 0;
  constructor(classCount, groupCount = 0) {
    this.byClass = noSums(classCount);
    this.byGroup = noSums(groupCount);
  }
  /** @param position - How many classes are more likely than the true one. */
  add(label, position, size, covered, group) {
    if (size === 0) this.emptySets++;
    addTo(this.bySize[bandOf(size)], size, covered);
    addTo(this.byDifficulty[bandOf(position + 1)], size, covered);
    addTo(this.byClass[label], size, covered);
    if (group !== void 0) addTo(this.byGroup[group], size, covered);
  }
  bands(sums, least) {
    return sums.map((part, band) => ({
      min: band === 0 ? least : BAND_ENDS[band - 1] + 1,
      max: BAND_ENDS[band] ?? Math.max(1e3, this.byClass.length),
      ...tally(part)
    }));
  }
  /** Sums up at least one row, under the names of the classes and groups if they have any. */
  summarize(alpha, classes, groups) {
    const { bySize, emptySets } = this;
    const gap = (coverage2) => Math.abs(coverage2 - (1 - alpha));
    const { count: rows, coverage, meanSize } = tally(...bySize);
    const allSizes = bySize.reduce((sum, { size }) => sum + size, 0);
    const strata = [[0], [1], [2, 3], [4], [5]].map((bands) => tally(...bands.map((band) => bySize[band])));
    const sscv = Math.max(...coverages(strata).map(gap));
    const byClass = this.byClass.map((sums, k) => ({ label: classes?.[k] ?? k, ...tally(sums) }));
    const ofClasses = coverages(byClass);
    return {
      rows,
      coverage,
      meanSize,
      emptyRate: emptySets / rows,
      accuracy: this.byDifficulty[0].count / rows,
      sscv,
      sat: allSizes && (1 - sscv) / (allSizes / (rows - emptySets)),
      classCoverageGap: ofClasses.reduce((sum, share) => sum + gap(share), 0) / ofClasses.length,
      worstClassCoverage: ofClasses.reduce((a, b) => Math.min(a, b)),
      bySize: this.bands(bySize, 0),
      byDifficulty: this.bands(this.byDifficulty, 1),
      byClass,
      ...groups && { byGroup: groups.map((group, g) => ({ group, ...tally(this.byGroup[g]) })) }
    };
  }
};

// src/predictor/answers.ts
function readNewOutputs({ format, appearance, score }, input) {
  const outputs = readOutputs(input, format);
  const checks = format.columns > 1 || rulesOf(score.version).checksLogits;
  if (checks && (appearance === "logits" || appearance === "log-probabilities"))
    checkAreLogits(outputs, appearanceOf(outputs), "calibrate on outputs like these", score.method === "ecp");
  return outputs;
}
function readQuery(calibration, input, context = {}) {
  checkKeys("context", context, ["groups", "weights"]);
  const outputs = readNewOutputs(calibration, input);
  return { outputs, ...matchContext(context, outputs.rows, calibration) };
}
function forEachSet(rule, query, visit) {
  const { outputs, groups, weights } = query;
  const { row, scorer } = startScoring(outputs, rule.score);
  for (let i = 0; i < outputs.rows; i++) {
    const { largest, byClass } = rule.thresholds(groups ? groups[i] : 0, weights ? weights[i] : 1);
    const set = scorer.set(row.read(i), largest, byClass);
    visit(set.length > 0 || rule.allowEmpty ? set : [row.best()], row);
  }
}
function predictSets(rule, query) {
  const sets = [];
  forEachSet(rule, query, (set) => sets.push(nameSet(set, query.outputs)));
  return sets;
}
function measureSets(rule, query, labels, alpha, groups) {
  checkHasRows(query.outputs);
  const statistics = new SetStatistics(query.outputs.classCount, groups?.length);
  forEachSet(rule, query, (set, row) => {
    const label = labels[row.index];
    statistics.add(label, row.position(label), set.length, set.includes(label), query.groups?.[row.index]);
  });
  return statistics.summarize(alpha, query.outputs.classes, groups);
}
function mapPValues({ score, strata, tables }, { outputs, groups, weights }, map) {
  if (score.method === "base") {
    throw new UqError("INVALID_OPTION", `method 'base' is not calibrated, so it has no p-values. Use 'aps'.`);
  }
  const { row, scorer } = startScoring(outputs, score);
  return Array.from({ length: outputs.rows }, (_, i) => {
    const ofGroup = tables[groups ? groups[i] : 0];
    const pValues = Array.from(
      scorer.all(row.load(i)),
      (value, k) => pValue(ofGroup[strata ? strata[k] : 0], value, weights?.[i])
    );
    return map(pValues, row);
  });
}
function mostCredible(pValues, row) {
  let k = 0;
  let second = 0;
  for (let j = 1; j < pValues.length; j++) {
    second = Math.max(second, Math.min(pValues[j], pValues[k]));
    if (pValues[j] > pValues[k] || pValues[j] === pValues[k] && row.values[j] > row.values[k]) k = j;
  }
  return { label: nameSet([k], row.outputs)[0], confidence: 1 - second, credibility: pValues[k] };
}

// src/predictor/calibration.ts
function countRows({ tables }) {
  return tables.flat().reduce((rows, table) => rows + table.scores.length, 0);
}
function thresholdOf({ alpha, delta, score }, table, weight) {
  if (score.method === "base") return 1 - alpha;
  if (table.weightBefore) return weightedThreshold(table, alpha, weight);
  return table.scores[thresholdRank(table.scores.length, alpha, delta) - 1] ?? Infinity;
}
function thresholdFinder(calibration) {
  const { strata, tables } = calibration;
  function find(group, weight) {
    const byStratum = tables[group].map((table) => thresholdOf(calibration, table, weight));
    return {
      largest: byStratum.reduce((a, b) => Math.max(a, b)),
      byClass: strata && Float64Array.from(strata, (stratum) => byStratum[stratum])
    };
  }
  if (isWeighted(calibration)) return find;
  const known = [];
  return (group) => known[group] ??= find(group, 1);
}

// src/scores/settings.ts
var METHODS = ["ecp", "lac", "aps", "raps", "saps", "margin", "topk", "base"];
function readBaseRates(input) {
  const rates = Array.from(
    readVector(input, "baseRates"),
    (rate, k) => checkNumber(`baseRates[${k}]`, rate, { above: 0 })
  );
  const sum = rates.reduce((a, b) => a + b, 0);
  if (Math.abs(sum - 1) > 0.01) {
    throw new UqError("INVALID_OPTION", `baseRates sum to ${sum}, not 1. Divide each by their sum.`);
  }
  return rates;
}
function checkScoreSettings(given) {
  const { method, utility, baseRates } = given;
  return {
    /** The version of the stored format, whose arithmetic the scores keep. */
    version: checkNumber("version", given.version),
    method: typeof method === "function" ? method : checkChoice("method", method, METHODS),
    temperature: checkNumber("temperature", given.temperature, { min: 1e-6, max: 1e6 }),
    randomized: checkChoice("randomized", given.randomized, [true, false]),
    seed: checkNumber("seed", given.seed, { integer: true }),
    lambda: checkNumber("lambda", given.lambda, { min: 0 }),
    kReg: checkNumber("kReg", given.kReg, { integer: true, min: 0 }),
    epsilon: checkNumber("epsilon", given.epsilon, { min: 0 }),
    evidence: checkChoice("evidence", given.evidence, ["relu", "softplus", "exp"]),
    baseRates: baseRates === void 0 ? void 0 : readBaseRates(baseRates),
    utility: typeof utility === "function" ? utility : checkChoice("utility", utility, ["softmax", "uniform"])
  };
}
function checkScoreFits(settings, kind, classCount) {
  if (settings.method === "ecp" && kind !== "logits") {
    throw new UqError(
      "NEEDS_LOGITS",
      `method 'ecp' takes its evidence from logits, but was given probabilities. Give { logits }, or use method 'lac'.`
    );
  }
  if (settings.baseRates) checkOnePerClass("baseRates", settings.baseRates, classCount);
}
function checkOnePerClass(name, { length }, classCount) {
  const message = `${name} has ${length} values for ${classCount} classes. Give one for each class.`;
  if (length !== classCount) throw new UqError("CLASS_COUNT_MISMATCH", message);
}

// src/predictor/stored-calibration.ts
function storeCalibration(calibration) {
  const { format, appearance, score, ...others } = calibration;
  const fields2 = { look: appearance, ...score, calibrationRows: countRows(calibration), ...others };
  return store("predictor", fields2, format);
}
function readCalibration(stored, functions) {
  const format = restoreFormat(stored);
  const { classCount } = format;
  const { method = stored.method, utility = stored.utility } = functions;
  const score = checkScoreSettings({ ...stored, method, utility });
  checkScoreFits(score, format.kind, classCount);
  const limits = { integer: true, min: 0 };
  const listed = stored.strata === void 0 ? void 0 : restoreList("strata", stored.strata, classCount);
  const strata = listed?.map((value) => checkNumber("a stratum", value, limits));
  const calibration = {
    format,
    appearance: checkChoice("look", stored.look, ["logits", "probabilities", "log-probabilities", "unknown"]),
    score,
    allowEmpty: checkChoice("allowEmpty", stored.allowEmpty, [true, false]),
    tuningRows: checkNumber("tuningRows", stored.tuningRows, limits),
    strata,
    ...restoreTables(stored, (strata?.reduce((a, b) => Math.max(a, b)) ?? 0) + 1)
  };
  checkChoice("calibrationRows", stored.calibrationRows, [countRows(calibration)]);
  return calibration;
}
function restoreCalibration(json, options) {
  checkKeys("options", options, ["method", "utility"]);
  const stored = restore("predictor", json, (fields2) => fields2);
  for (const name of ["method", "utility"]) {
    const needed = stored[name] === "custom";
    if (needed ? typeof options[name] === "function" : options[name] === void 0) continue;
    throw new UqError(
      "INVALID_OPTION",
      needed ? `This predictor was calibrated with a function as ${name}. Give the same one: { ${name} } as the last argument.` : `This predictor was not calibrated with a function as ${name}. Leave that option out.`
    );
  }
  return restore("predictor", stored, () => readCalibration(stored, options));
}

// src/predictor/create-predictor.ts
function listStrata(calibration) {
  const { tables, strata, groups, format } = calibration;
  const members = tables[0].map(() => []);
  for (const [k, stratum] of strata?.entries() ?? []) members[stratum].push(k);
  const names = members.map((columns) => nameSet(columns, format));
  return tables.flatMap(
    (ofGroup, group) => ofGroup.map((table, stratum) => ({
      ...groups && { group: groups[group] },
      ...strata && { classes: names[stratum] },
      rows: table.scores.length,
      ...!isWeighted(calibration) && { threshold: thresholdOf(calibration, table, 1) }
    }))
  );
}
function createPredictor(calibration) {
  const { format, score, alpha, allowEmpty, groups } = calibration;
  const method = typeof score.method === "function" ? "custom" : score.method;
  if (method !== "base") checkEnoughRows(countRows(calibration), calibration);
  const rule = { score, allowEmpty, thresholds: thresholdFinder(calibration) };
  const strata = listStrata(calibration);
  return Object.freeze({
    method,
    alpha,
    delta: calibration.delta,
    input: format.kind,
    classCount: format.classCount,
    classes: format.classes,
    calibrationRows: countRows(calibration),
    tuningRows: calibration.tuningRows,
    temperature: score.temperature,
    lambda: method === "raps" || method === "saps" ? score.lambda : void 0,
    kReg: method === "raps" ? score.kReg : void 0,
    threshold: calibration.strata || groups ? void 0 : strata[0].threshold,
    strata,
    predict: (input, context) => predictSets(rule, readQuery(calibration, input, context)),
    evaluate(input, labels, context) {
      const query = readQuery(calibration, input, context);
      return measureSets(rule, query, readClassLabels(labels, query.outputs), alpha, groups);
    },
    scores(input) {
      const outputs = readNewOutputs(calibration, input);
      const { row, scorer } = startScoring(outputs, score);
      return Array.from({ length: outputs.rows }, (_, i) => Array.from(scorer.all(row.load(i))));
    },
    pValues: (input, context) => mapPValues(calibration, readQuery(calibration, input, context), (p) => p),
    credibility: (input, context) => mapPValues(calibration, readQuery(calibration, input, context), mostCredible),
    withAlpha: (next) => createPredictor({ ...calibration, alpha: checkShare("alpha", next) }),
    toJSON: () => storeCalibration(calibration)
  });
}
function loadPredictor(json, options = {}) {
  return createPredictor(restoreCalibration(json, options));
}

// src/calibration/label-noise.ts
var LEAST_PIVOT = 0.01;
function invert(transitions) {
  const size = transitions.length;
  const rows = transitions.map((row, k) => {
    const wide = new Float64Array(2 * size).fill(1, size + k, size + k + 1);
    wide.set(row);
    return wide;
  });
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    const pivot = rows[k][k];
    if (Math.abs(pivot) < LEAST_PIVOT) {
      throw new UqError(
        "INVALID_OPTION",
        `Under this labelNoise, labels cannot tell class ${k} from the others. Leave it out, to cover the labels as given.`
      );
    }
    const leading = rows[k].map((value) => value / pivot);
    for (const row of rows) {
      const factor = row[k];
      for (let j = k; j < 2 * size && factor !== 0; j++) row[j] -= factor * leading[j];
    }
    rows[k] = leading;
  }
  return rows.map((row) => row.subarray(size));
}
function readCorrection(noise, classes) {
  if (typeof noise === "number") {
    const other = checkNumber("labelNoise", noise, { min: 0, below: 1 - 1 / classes }) / (classes - 1);
    return (given, k) => (Number(given === k) - other) / (1 - classes * other);
  }
  const { rows, columns, row } = readFiniteMatrix(noise, "labelNoise");
  if (rows !== classes || columns !== classes) {
    throw new UqError(
      "CLASS_COUNT_MISMATCH",
      `labelNoise is ${rows} \xD7 ${columns}, for ${classes} classes. Give a row for each true class and a column for each label.`
    );
  }
  const transitions = Array.from({ length: rows }, (_, k) => new Float64Array(row(k)));
  for (const [k, shares] of transitions.entries()) checkProbabilityRow(shares, k, "labelNoise");
  const inverse = invert(transitions);
  return (given, k) => inverse[given][k];
}
function quantilesOf({ scores }, masses) {
  const total = masses.reduce((sum, mass) => sum + mass);
  const count = Math.min(scores.length, Math.max(0, Math.round(total)));
  let [step, below] = [0, masses[0]];
  return {
    scores: new Float64Array(count).map((_, rank) => {
      while (step < scores.length && below < (rank + 1) / count * total - 1e-9) below += masses[++step];
      return scores[step] ?? Infinity;
    })
  };
}
function correctForNoise(calibration, { outputs, labels, groups }, noise) {
  const { tables, strata, score } = calibration;
  const correction = readCorrection(noise, outputs.classCount);
  const groupNumbers = new Map(calibration.groups?.map((name, number) => [name, number]));
  const masses = tables.map((ofGroup) => ofGroup.map(({ scores }) => new Float64Array(scores.length + 1)));
  const { row, scorer } = startScoring(outputs, score);
  for (const i of labels.keys()) {
    const group = groups ? groupNumbers.get(groups[i]) : 0;
    for (const [k, value] of scorer.all(row.load(i)).entries()) {
      const stratum = strata?.[k] ?? 0;
      const { scores } = tables[group][stratum];
      const step = firstWhere(0, scores.length, (j) => scores[j] >= value);
      masses[group][stratum][step] += correction(labels[i], k);
    }
  }
  return {
    ...calibration,
    tables: tables.map((ofGroup, g) => ofGroup.map((table, s) => quantilesOf(table, masses[g][s])))
  };
}

// src/calibration/plan.ts
var KEYS = "alpha delta method classes temperature randomized seed allowEmpty lambda kReg epsilon evidence baseRates utility conditionOn clusters tuningShare labelNoise";
function wordOf(name, value, words) {
  return typeof value === "string" ? checkChoice(`${name}, if not a number,`, value, words) : void 0;
}
function readClusters({ conditionOn, clusters }) {
  if (clusters === void 0) return void 0;
  if (conditionOn !== "cluster") {
    throw new UqError("INVALID_OPTION", `clusters has no effect alone. Give conditionOn: 'cluster' with it.`);
  }
  if (!Array.isArray(clusters)) return checkNumber("clusters", clusters, { integer: true, min: 1 });
  return Array.from(
    clusters,
    (name, k) => typeof name === "string" ? name : checkNumber(`clusters[${k}]`, name)
  );
}
function readPlan(options) {
  checkKeys("options", options, KEYS.split(" "));
  const { method = "lac", allowEmpty = true, tuningShare = 0.3, conditionOn } = options;
  if (typeof method !== "function") checkChoice("method", method, [...METHODS, "auto"]);
  const auto = method === "auto";
  const { temperature = 1, randomized = true, seed = 0, epsilon = 1e-8, evidence = "relu" } = options;
  const defaultLambda = method === "saps" ? 0.2 : 0.1;
  const { lambda = auto ? "size" : defaultLambda, kReg = auto ? "fit" : 5, utility = "softmax" } = options;
  const fitsTemperature = wordOf("temperature", temperature, ["fit"]) !== void 0;
  const fitsKReg = wordOf("kReg", kReg, ["fit"]) !== void 0;
  const lambdaGoal = wordOf("lambda", lambda, ["size", "adaptivity"]);
  if (conditionOn !== void 0) checkChoice("conditionOn", conditionOn, ["class", "cluster"]);
  return {
    ...readLevel(options),
    conditionOn,
    labelNoise: options.labelNoise,
    clusters: readClusters(options),
    /** False until the outputs have decided the default method. */
    hasMethod: options.method !== void 0,
    allowEmpty: checkChoice("allowEmpty", allowEmpty, [true, false]),
    classes: readClasses(options.classes),
    tuningShare: checkShare("tuningShare", tuningShare),
    score: checkScoreSettings({
      version: SCORE_VERSION,
      method: auto ? "lac" : method,
      temperature: fitsTemperature ? 1 : temperature,
      lambda: lambdaGoal ? defaultLambda : lambda,
      kReg: fitsKReg ? 5 : kReg,
      baseRates: options.baseRates,
      ...{ randomized, seed, epsilon, evidence, utility }
    }),
    fit: {
      temperature: fitsTemperature,
      method: auto,
      kReg: fitsKReg && (auto || method === "raps"),
      lambda: auto || method === "raps" || method === "saps" ? lambdaGoal : void 0,
      clusters: conditionOn === "cluster" && !Array.isArray(options.clusters)
    }
  };
}
function needsTuning({ fit }) {
  return Object.values(fit).some(Boolean);
}
function matchPlan(plan, { outputs, groups, weights }) {
  const { clusters, conditionOn, delta } = plan;
  const { kind, named, classCount } = outputs;
  const method = kind === "logits" && named !== "tokens" ? "ecp" : "lac";
  const score = plan.hasMethod ? plan.score : { ...plan.score, method };
  checkScoreFits(score, kind, classCount);
  if (Array.isArray(clusters)) checkOnePerClass("clusters", clusters, classCount);
  const labelNoise = plan.labelNoise !== void 0;
  const others = { conditionOn, delta, groups, weights, labelNoise };
  if (score.method === "base") checkNotJoined(`method 'base' is not calibrated, so it`, others);
  if (labelNoise) checkNotJoined("labelNoise", { delta, weights });
  return { ...plan, score, hasMethod: true };
}

// src/calibration/sample.ts
function readSample(data, known) {
  const outputs = readNamedOutputs(data, known, { otherKeys: ["groups", "weights"] });
  return {
    outputs,
    labels: readClassLabels(data.labels, outputs),
    groups: readGroups(data.groups, outputs.rows),
    weights: readWeights(data.weights, outputs.rows)
  };
}
function pickRows({ outputs, labels, groups, weights }, rows) {
  return {
    outputs: { ...outputs, rows: rows.length, row: (i) => outputs.row(rows[i]) },
    labels: rows.map((i) => labels[i]),
    groups: groups && Array.from(rows, (i) => groups[i]),
    weights: weights && Float64Array.from(rows, (i) => weights[i])
  };
}

// src/guarantee/select.ts
var SAMPLE = 1e3;
function pivotFor(values, left, right, place) {
  const length = right - left + 1;
  const draw = () => values[left + Math.floor(Math.random() * length)];
  if (length < 20 * SAMPLE) return draw();
  const share = (place - left) / length;
  return Float64Array.from({ length: SAMPLE }, draw).sort()[Math.floor(SAMPLE * (share + (share < 0.5 ? 0.02 : -0.02)))];
}
function select(values, rank) {
  if (rank > values.length) return Infinity;
  const place = rank - 1;
  for (let left = 0, right = values.length - 1; left < right; ) {
    const pivot = pivotFor(values, left, right, place);
    let [i, j] = [left, right];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < place) left = i;
    if (place < i) right = j;
  }
  return values[place];
}

// src/calibration/tune.ts
function canSetAside(rows, { alpha, delta, fit, score, tuningShare }) {
  const aside = Math.round(rows * tuningShare);
  const toTune = fit.method || fit.lambda || fit.kReg ? minimumRows(alpha) : 1;
  return aside >= toTune && rows - aside >= (score.method === "base" ? 0 : minimumRows(alpha, delta));
}
function setAside(rows, plan) {
  if (!canSetAside(rows, plan)) {
    const needed = firstWhere(rows, 2 ** 52, (count) => canSetAside(count, plan));
    throw tooFewRows(rows, needed, plan, ` when a share of ${plan.tuningShare} is set aside for tuning`);
  }
  const order = createRandom(deriveSeed(plan.score.seed, "set aside")).permutation(rows);
  const aside = Math.round(rows * plan.tuningShare);
  return [order.slice(0, aside).sort(), order.slice(aside).sort()];
}
var AUTO_METHODS = ["lac", "ecp", "saps", "raps", "aps", "margin", "topk"];
var LAMBDAS = {
  size: [1e-3, 0.01, 0.1, 0.2, 0.5],
  adaptivity: [0, 1e-5, 1e-4, 8e-4, 9e-4, 1e-3, 15e-4, 2e-3],
  saps: [0.02, 0.05, 0.1, 0.2, 0.3, 0.5]
};
function rankScore(score) {
  return { ...score, method: "topk", randomized: false };
}
function listCandidates(plan, outputs, ranks) {
  const { fit, score, alpha } = plan;
  const usable = AUTO_METHODS.filter((method) => method !== "ecp" || appearanceOf(outputs) === "logits");
  const rank = Math.min(select(ranks, conformalRank(ranks.length, alpha)), outputs.classCount);
  return (fit.method ? usable : [score.method]).map((method) => {
    const start = { ...score, method, kReg: fit.kReg && method === "raps" ? rank : score.kReg };
    if (!fit.lambda || method !== "raps" && method !== "saps") return [start];
    return LAMBDAS[method === "saps" ? method : fit.lambda].map((lambda) => ({ ...start, lambda }));
  });
}
function temperatureOf({ outputs, labels }) {
  const rows = Array.from(labels, (_, i) => outputs.row(i));
  const named = outputs.kind === "logits" ? { logits: rows } : { probabilities: rows };
  return Math.min(fitTemperature(named, labels), 1e6);
}
function tuneScore(rows, plan, all) {
  const { fit, alpha, allowEmpty } = plan;
  const { outputs, labels } = rows;
  function best(candidates, measure) {
    if (candidates.length === 1) return candidates[0];
    const results = candidates.map((score2) => {
      const largest = select(scoreLabels(outputs, labels, score2), conformalRank(outputs.rows, alpha));
      const rule = { score: score2, allowEmpty, thresholds: () => ({ largest }) };
      return measureSets(rule, { outputs }, labels, alpha)[measure];
    });
    return candidates[results.indexOf(Math.min(...results))];
  }
  const score = fit.temperature ? { ...plan.score, temperature: temperatureOf(rows) } : plan.score;
  const ranks = fit.kReg ? scoreLabels(outputs, labels, rankScore(score)) : new Float64Array(0);
  const ofMethods = listCandidates({ ...plan, score }, all, ranks).map(
    (candidates) => best(candidates, fit.lambda === "size" ? "meanSize" : "sscv")
  );
  return best(ofMethods, "meanSize");
}
var QUANTILES = [0.5, 0.6, 0.7, 0.8, 0.9];
var FEWEST_ROWS = 3;
var ROWS_PER_CLUSTER = 150;
var MOST_CLUSTERS = 10;
function clusterClasses({ outputs, labels }, calibrationRows, plan) {
  const scores = scoreLabels(outputs, labels, plan.score);
  const sorted = scores.slice().sort();
  const ranks = Array.from({ length: outputs.classCount }, () => []);
  for (const [i, score] of scores.entries()) {
    ranks[labels[i]].push(firstWhere(0, sorted.length, (j) => sorted[j] >= score) / sorted.length);
  }
  const common = ranks.filter((ofClass) => ofClass.length >= FEWEST_ROWS);
  const points = common.map((ofClass) => {
    ofClass.sort((a, b) => a - b);
    return QUANTILES.map((level) => ofClass[Math.ceil(level * ofClass.length) - 1]);
  });
  const affordable = Math.floor(calibrationRows / ROWS_PER_CLUSTER);
  const assigned = kMeans(
    readMatrix(points, "points"),
    typeof plan.clusters === "number" ? plan.clusters : Math.max(1, Math.min(affordable, MOST_CLUSTERS)),
    createRandom(deriveSeed(plan.score.seed, "clusters"))
  );
  let next = 0;
  return ranks.map((ofClass) => ofClass.length >= FEWEST_ROWS ? assigned[next++] : -1);
}

// src/calibration/calibrate.ts
function numberDistinct(values) {
  const distinct = [...new Set(values)];
  const numbers = new Map(distinct.map((value, index) => [value, index]));
  return { indices: values.map((value) => numbers.get(value)), distinct };
}
function assemble({ alpha, delta, allowEmpty, score, conditionOn, clusters }, rows, source) {
  const { labels, scores, weights } = rows;
  const { appearance, format } = source;
  const size = { rows: labels.length + source.tuningRows, columns: format.columns };
  const remedy = appearance === "probabilities" ? AS_PROBABILITIES : `use method 'lac'`;
  checkAreLogits(size, appearance, remedy, score.method === "ecp");
  checkWeightsFit(weights, delta);
  const ofClass = conditionOn === "class" ? Array.from({ length: format.classCount }, (_, k) => k) : clusters;
  const strata = Array.isArray(ofClass) ? numberDistinct(ofClass) : void 0;
  const groups = rows.groups && numberDistinct(rows.groups);
  const members = Array.from(
    { length: groups?.distinct.length || 1 },
    () => Array.from({ length: strata?.distinct.length ?? 1 }, () => [])
  );
  for (let i = 0; i < labels.length && score.method !== "base"; i++) {
    members[groups ? groups.indices[i] : 0][strata ? strata.indices[labels[i]] : 0].push(i);
  }
  const tables = members.map((ofGroup) => ofGroup.map((part) => createTable(scores, part, weights)));
  const parts = { strata: strata?.indices, alpha, delta, groups: groups?.distinct, tables };
  return { ...source, score, allowEmpty, ...parts };
}
function tune(sample, plan) {
  scoreLabels(sample.outputs, sample.labels, plan.score);
  const [aside, rest] = setAside(sample.outputs.rows, plan).map((rows) => pickRows(sample, rows));
  const tuned = { ...plan, score: tuneScore(aside, plan, sample.outputs) };
  if (plan.fit.clusters) tuned.clusters = clusterClasses(aside, rest.outputs.rows, tuned);
  return [tuned, rest];
}
function calibrateSample(sample, given) {
  const { outputs } = sample;
  const [plan, rest] = needsTuning(given) ? tune(sample, given) : [given, sample];
  const scores = scoreLabels(rest.outputs, rest.labels, plan.score);
  const tuningRows = outputs.rows - scores.length;
  const source = { format: formatOf(outputs), appearance: appearanceOf(outputs), tuningRows };
  const calibration = assemble(plan, { ...rest, scores }, source);
  return plan.labelNoise === void 0 ? calibration : correctForNoise(calibration, rest, plan.labelNoise);
}
function calibrate(data, options = {}) {
  const plan = readPlan(options);
  const sample = readSample(data, { classes: plan.classes });
  return createPredictor(calibrateSample(sample, matchPlan(plan, sample)));
}

// src/calibration/create-calibrator.ts
function createCalibrator(options = {}) {
  let plan = readPlan(options);
  const keepsOutputs = needsTuning(plan) || plan.labelNoise !== void 0;
  const batches = [];
  const scores = [];
  const copies = [];
  let format;
  let appearance = "unknown";
  return {
    add(batch) {
      const sample = readSample(batch, format ?? { classes: plan.classes });
      const { outputs, ...others } = sample;
      if (outputs.rows === 0) return;
      const matched = matchPlan(plan, sample);
      const odd = format && ["groups", "weights"].find((name) => !sample[name] !== !batches[0][name]);
      if (odd)
        throw new UqError("INVALID_INPUT", `Only some batches have ${odd}. Give them in all, or in none.`);
      for (const score of scoreLabels(outputs, sample.labels, matched.score)) scores.push(score);
      const Copy = outputs.float32 ? Float32Array : Float64Array;
      if (keepsOutputs) for (let i = 0; i < outputs.rows; i++) copies.push(new Copy(outputs.row(i)));
      batches.push(others);
      plan = matched;
      format = { ...formatOf(outputs), named: outputs.named };
      appearance = appearanceOf(outputs, appearance);
    },
    finish() {
      if (!format) throw tooFewRows(0, minimumRows(plan.alpha, plan.delta), plan);
      const rows = {
        labels: Int32Array.from(batches.flatMap(({ labels }) => [...labels])),
        groups: batches[0].groups && batches.flatMap(({ groups = [] }) => groups),
        weights: batches[0].weights && Float64Array.from(batches.flatMap(({ weights = [] }) => [...weights]))
      };
      const source = { format: formatOf(format), appearance, tuningRows: 0 };
      if (!keepsOutputs) return createPredictor(assemble(plan, { ...rows, scores }, source));
      const float32 = copies.every((copy) => copy instanceof Float32Array);
      const outputs = { ...format, rows: copies.length, float32, row: (i) => copies[i] };
      return createPredictor(calibrateSample({ ...rows, outputs }, plan));
    }
  };
}

// src/comparison/evaluate-splits.ts
function countUpTo(cache, row, threshold) {
  const { scores, scorer } = cache;
  let count = cache.index === row.index ? cache.known : 0;
  if (count === 0) scorer.score.begin?.(row);
  for (; count < scores.length && (count === 0 || scores[count - 1] <= threshold); count++)
    scores[count] = scorer.at(row, row.order[count], count);
  cache.index = row.index;
  cache.known = count;
  while (count > 0 && scores[count - 1] > threshold) count--;
  return count;
}
function addSets(row, label, position, trials) {
  for (let j = 0; j < trials.length; j++) {
    const { cache, statistics, largest, byClass } = trials[j];
    const count = countUpTo(cache, row, largest);
    let size = count;
    if (byClass) {
      for (let at = 0; at < count; at++) if (cache.scores[at] > byClass[row.order[at]]) size--;
    }
    const covered = byClass ? cache.ofLabels[row.index] <= byClass[label] : position < count;
    if (statistics) statistics.add(label, position, size, covered);
    else trials[j].size += size;
  }
}
function prepareTrials(sample, scores, alpha) {
  const { outputs, labels } = sample;
  const caches = /* @__PURE__ */ new Map();
  for (const [key, score] of new Map(scores.map((score2) => [JSON.stringify(score2), score2]))) {
    const [ofLabels, ofRow] = [new Float64Array(outputs.rows), new Float64Array(outputs.classCount)];
    caches.set(key, { scorer: createScorer(outputs, score), ofLabels, scores: ofRow, index: -1, known: 0 });
  }
  const row = new Row(outputs, scores[0]);
  for (let i = 0; i < outputs.rows; i++) {
    const position = row.load(i).position(labels[i]);
    for (const { scorer, ofLabels } of caches.values()) ofLabels[i] = scorer.of(row, labels[i], position);
  }
  const scratch = new Float64Array(outputs.rows);
  function calibrate2(score, calibrating, statistics, perClass = false) {
    const cache = caches.get(JSON.stringify(score));
    function quantile(rows) {
      if (score.method === "base") return 1 - alpha;
      for (let j = 0; j < rows.length; j++) scratch[j] = cache.ofLabels[rows[j]];
      return select(scratch.subarray(0, rows.length), conformalRank(rows.length, alpha));
    }
    const members = Array.from({ length: perClass ? outputs.classCount : 0 }, () => []);
    if (perClass) for (const i of calibrating) members[labels[i]].push(i);
    const byClass = perClass ? Float64Array.from(members, quantile) : void 0;
    const largest = byClass?.reduce((a, b) => Math.max(a, b)) ?? quantile(calibrating);
    return { cache, size: 0, statistics, largest, byClass };
  }
  function run(trials, parts) {
    const members = new Uint8Array(outputs.rows * parts.length);
    for (const [p, part] of parts.entries()) for (const i of part) members[i * parts.length + p] = 1;
    for (let i = 0; i < outputs.rows; i++) {
      row.load(i).rank(-Infinity);
      const position = row.order.indexOf(labels[i]);
      for (let p = 0; p < parts.length; p++)
        if (members[i * parts.length + p]) addSets(row, labels[i], position, trials[p]);
    }
  }
  return { calibrate: calibrate2, run };
}
function listChoices({ outputs, labels }, plan, halves) {
  if (!plan.fit.method)
    return halves.map((calibrating) => ({ scores: [plan.score], tuning: new Int32Array(0), calibrating }));
  if (!halves.every(({ length }) => canSetAside(length, plan))) return [];
  const ranks = scoreLabels(outputs, labels, rankScore(plan.score));
  return halves.map((half) => {
    const [tuning, calibrating] = setAside(half.length, plan).map((places) => places.map((i) => half[i]));
    const ofTuning = Float64Array.from(tuning, (i) => ranks[i]);
    return { scores: listCandidates(plan, outputs, ofTuning).flat(), tuning, calibrating };
  });
}
function evaluateSplits(data, candidates, splits, { alpha, seed, temperature }) {
  const sample = readSample(data, {});
  const outputs = refuseProbabilities(sample.outputs);
  const halves = splits.map(([first]) => first);
  const plans = candidates.map(
    (options) => matchPlan(readPlan({ ...options, alpha, seed, temperature }), sample)
  );
  const choices = plans.map((plan) => listChoices(sample, plan, halves));
  const allScores = choices.flat().flatMap(({ scores }) => scores);
  const { calibrate: calibrate2, run } = prepareTrials(sample, allScores, alpha);
  const finals = choices.map((ofSplits, c) => {
    const tried = ofSplits.map(({ scores, tuning }) => scores.map((score) => calibrate2(score, tuning)));
    const tuningParts = ofSplits.map(({ tuning }) => tuning);
    if (candidates[c].method === "auto") run(tried, tuningParts);
    return ofSplits.map(({ scores, tuning, calibrating }, s) => {
      const score = scores[argmax(tried[s].map(({ size }) => -size))];
      const statistics = new SetStatistics(outputs.classCount);
      const trial = calibrate2(score, calibrating, statistics, candidates[c].conditionOn === "class");
      return { trial, statistics, picked: { method: score.method, tuningRows: tuning.length } };
    });
  });
  const trials = splits.map((_, s) => finals.flatMap((ofSplits) => ofSplits[s]?.trial ?? []));
  run(
    trials,
    splits.map(([, second]) => second)
  );
  return finals.map(
    (all) => all.map(({ picked, statistics }) => ({
      ...picked,
      ...statistics.summarize(alpha, outputs.classes)
    }))
  );
}

// src/drift/signals.ts
var BINS = 1024;
var BINS_PER_UNIT = 100;
function binOf(value, wideBinsFrom) {
  const scaled = Math.asinh(value);
  const beyond = Math.abs(scaled) - wideBinsFrom;
  const place = beyond > 0 ? Math.sign(scaled) * (wideBinsFrom + beyond / 10) : scaled;
  return Math.min(Math.max(Math.floor(place * BINS_PER_UNIT) + BINS / 2, 0), BINS - 1);
}
function signalsOf({ kind }, hasLabels, ofAnswers) {
  const signals = ["confidence", "predicted-class"];
  if (kind === "logits") signals.push("top-logit");
  if (hasLabels) signals.push("true-class");
  if (ofAnswers) signals.push("unfamiliarity");
  return signals;
}
function binCountOf(signal, { classCount }) {
  return signal === "predicted-class" ? classCount : BINS;
}
var LESS_SURE = {
  confidence: -1,
  "top-logit": -1,
  "predicted-class": 0,
  "true-class": -1,
  unfamiliarity: 1
};
function binRows(given, outputs, version, labels) {
  const truth = labels === void 0 ? void 0 : readClassLabels(labels, outputs);
  const { Row: Row2, wideBinsFrom } = rulesOf(version);
  const row = new Row2(refuseProbabilities(outputs, version));
  return Array.from({ length: outputs.rows }, (_, i) => {
    const best = row.load(i).best();
    const { unfamiliarity } = Object(Array.isArray(given) ? given[i] : given);
    return {
      "predicted-class": best,
      confidence: binOf(row.logOdds(best), wideBinsFrom),
      "top-logit": binOf(row.top, wideBinsFrom),
      "true-class": truth && binOf(row.logOdds(truth[i]), wideBinsFrom),
      unfamiliarity: Number.isFinite(unfamiliarity) ? binOf(unfamiliarity, wideBinsFrom) : void 0
    };
  });
}

// src/drift/test-martingale.ts
var STAKES = [-0.9, -0.4, -0.15, 0.15, 0.4, 0.9];
var MOST_WEALTH = 1e100;
var PATIENCE = 1e3;
function createMartingale(bins, binCount) {
  const counts = new Array(binCount).fill(0);
  for (const bin of bins) counts[bin]++;
  return { counts, wealth: new Array(2 * STAKES.length).fill(0), rows: 0 };
}
function restoreMartingale(stored, binCount) {
  const { counts, wealth, rows } = stored ?? {};
  const whole = { integer: true, min: 0 };
  return {
    counts: restoreList("counts", counts, binCount).map((count) => checkNumber("a count", count, whole)),
    wealth: restoreList("wealth", wealth, 2 * STAKES.length).map(
      (sum) => checkNumber("wealth", sum, { min: 0 })
    ),
    rows: checkNumber("rows", rows, whole)
  };
}
var reserve = (rows) => PATIENCE / (PATIENCE + rows);
function capitalOf({ wealth, rows }) {
  return wealth.reduce((a, b) => a + b, reserve(rows));
}
function bet(martingale, bin, uniform, direction = 0) {
  const { counts, wealth } = martingale;
  counts[bin]++;
  let below = 0;
  for (let other = 0; other < bin; other++) below += counts[other];
  let total = below;
  for (let other = bin; other < counts.length; other++) total += counts[other];
  const centred = 2 * (below + uniform * counts[bin]) / total - 1;
  const payoffs = [centred, 1.5 * centred ** 2 - 0.5];
  const fresh = (reserve(martingale.rows) - reserve(++martingale.rows)) / wealth.length;
  for (let i = 0; i < wealth.length; i++) {
    const stake = direction === 0 ? STAKES[i >> 1] : direction * Math.abs(STAKES[i >> 1]);
    wealth[i] = Math.min(
      (wealth[i] + fresh) * (1 + stake * payoffs[direction === 0 ? i & 1 : 0]),
      MOST_WEALTH
    );
  }
}

// src/drift/drift-alarm.ts
var NO_ROWS = { drifted: false, rows: 0, detectedAt: null, signal: null, pValue: 1 };
function readStatus(fields2, signals) {
  const drifted = checkChoice("drifted", fields2.drifted, [true, false]);
  const whole = { integer: true, min: 0 };
  return {
    drifted,
    rows: checkNumber("rows", fields2.rows, whole),
    detectedAt: drifted ? checkNumber("detectedAt", fields2.detectedAt, whole) : null,
    signal: drifted ? checkChoice("signal", fields2.signal, signals) : null,
    pValue: checkNumber("pValue", fields2.pValue, { min: 0, max: 1 })
  };
}
function fromFields(format, version, fields2) {
  const falseAlarmRate = checkNumber("falseAlarmRate", fields2.falseAlarmRate, { min: 1e-50, below: 1 });
  const labelled = checkChoice("labelled", fields2.labelled, [true, false]);
  const outOfFold = readFlag("outOfFold", fields2.outOfFold);
  const ofAnswers = readFlag("ofAnswers", fields2.ofAnswers);
  const signals = signalsOf(format, labelled, ofAnswers);
  const martingales = restoreList("martingales", fields2.martingales, signals.length).map(
    (martingale, s) => restoreMartingale(martingale, binCountOf(signals[s], format))
  );
  const random = createRandom(restoreList("random", fields2.random));
  let status = readStatus(fields2, signals);
  function advance() {
    const capitals = martingales.map(capitalOf);
    const largest = Math.max(...capitals);
    const rows = status.rows + 1;
    const pValue2 = Math.min(status.pValue, signals.length / largest);
    if (status.drifted || pValue2 > falseAlarmRate) return { ...status, rows, pValue: pValue2 };
    return { drifted: true, rows, detectedAt: rows, signal: signals[capitals.indexOf(largest)], pValue: pValue2 };
  }
  return {
    update(input, labels) {
      if (labels !== void 0 && !labelled) {
        throw new UqError(
          "INVALID_INPUT",
          "The reference rows had no labels. Leave them out, or give them there too."
        );
      }
      for (const bins of binRows(input, readOutputs(input, format), version, labels)) {
        for (const [s, signal] of signals.entries()) {
          const bin = bins[signal];
          if (bin !== void 0)
            bet(martingales[s], bin, random.uniform(), outOfFold ? LESS_SURE[signal] : 0);
        }
        status = advance();
      }
      return { ...status };
    },
    toJSON() {
      const always = { version, ...status, falseAlarmRate, labelled, martingales };
      const flags = { outOfFold: outOfFold || void 0, ofAnswers: ofAnswers || void 0 };
      return store("drift-alarm", { ...always, ...flags, random: random.state() }, format);
    }
  };
}
function createDriftAlarm(reference, options = {}) {
  checkKeys("options", options, ["falseAlarmRate", "classes", "outOfFold", "seed"]);
  const { falseAlarmRate = 0.01, outOfFold, seed = 0 } = options;
  const outputs = readNamedOutputs(reference, options);
  checkHasRows(outputs);
  const rows = binRows(reference.probabilities, outputs, SCORE_VERSION, reference.labels);
  const binsOf = (signal) => rows.flatMap((bins) => bins[signal] ?? []);
  const [labelled, ofAnswers] = [reference.labels !== void 0, binsOf("unfamiliarity").length > 0];
  const martingales = signalsOf(outputs, labelled, ofAnswers).map(
    (signal) => createMartingale(binsOf(signal), binCountOf(signal, outputs))
  );
  const random = createRandom(deriveSeed(seed, "drift")).state();
  const fields2 = { ...NO_ROWS, falseAlarmRate, outOfFold, labelled, ofAnswers, martingales, random };
  return fromFields(formatOf(outputs), SCORE_VERSION, fields2);
}
function loadDriftAlarm(json) {
  return restore("drift-alarm", json, (stored) => fromFields(restoreFormat(stored), stored.version, stored));
}

// src/guarantee/coverage-law.ts
function coverageLaw(rows, options = {}) {
  checkKeys("options", options, ["alpha", "delta"]);
  const level = readLevel(options);
  checkNumber("rows", rows, { integer: true, min: 0 });
  checkEnoughRows(rows, level);
  const a = thresholdRank(rows, level.alpha, level.delta);
  const b = rows + 1 - a;
  return {
    a,
    b,
    mean: a / (rows + 1),
    standardDeviation: Math.sqrt(a * b / (rows + 2)) / (rows + 1),
    interval: [betaQuantile(0.05, a, b), betaQuantile(0.95, a, b)],
    gamma: (a - 1) / (rows + 1),
    uncertainty: 2 / (rows + 1)
  };
}

// src/guarantee/rows-needed.ts
function rowsNeeded(options = {}) {
  checkKeys("options", options, ["alpha", "delta", "tolerance"]);
  const { alpha, delta } = readLevel(options);
  if (options.tolerance === void 0) return minimumRows(alpha, delta);
  const tolerance = checkNumber("tolerance", options.tolerance, { min: 1e-4, below: 1 });
  const suffices = (rows) => {
    const a = conformalRank(rows, alpha);
    const below = (coverage) => betaCdf(coverage, a, rows + 1 - a);
    return below(1 - alpha + tolerance) - below(1 - alpha - tolerance) >= 1 - (delta ?? 0.1);
  };
  const least = minimumRows(alpha);
  let enough = least;
  while (!suffices(enough)) enough *= 2;
  return firstWhere(least, enough, suffices);
}

// src/online/adaptive-predictor.ts
function firstFields(alpha, { stepSize = 5e-3, window = 1e3 }) {
  return { stepSize, window, currentAlpha: alpha, rows: 0, misses: 0, recent: [] };
}
var sortedCopy = (scores) => Array.from(Float64Array.from(scores).sort());
function adaptivePredictor(calibration, fields2, task) {
  const { alpha, delta, groups, tables, allowEmpty } = calibration;
  const others = { ...task.unsupported, groups, delta, weights: isWeighted(calibration) };
  checkNotJoined("An online predictor moves one calibrated threshold, so it", others);
  const recent = restoreList("recent", fields2.recent).map((score) => restoreNumber("recent", score));
  const window = checkNumber("window", fields2.window, { integer: true, min: recent.length });
  const stepSize = checkNumber("stepSize", fields2.stepSize, { above: 0, max: 1 });
  const seen = checkNumber("rows", fields2.rows, { integer: true, min: 0 });
  let sorted = sortedCopy(
    window > 0 && recent.length === window ? recent : [...tables[0][0].scores, ...recent]
  );
  function remember(score) {
    const placeOf = (value) => firstWhere(0, sorted.length, (i) => sorted[i] >= value);
    recent.push(score);
    sorted.splice(placeOf(score), 0, score);
    if (recent.length > window) sorted.splice(placeOf(recent.shift()), 1);
    else if (recent.length === window) sorted = sortedCopy(recent);
  }
  const online = {
    alpha,
    currentAlpha: checkNumber("currentAlpha", fields2.currentAlpha),
    rows: seen,
    misses: checkNumber("misses", fields2.misses, { integer: true, min: 0, max: seen }),
    predict(data) {
      const level = online.currentAlpha;
      if (level <= 0 || level >= 1) return task.answer(data, level <= 0 ? Infinity : -Infinity);
      return task.answer(data, sorted[conformalRank(sorted.length, level) - 1] ?? Infinity);
    },
    update(data, truth, shown) {
      const answers = shown === void 0 ? online.predict(data) : shown;
      for (const [score, missed] of task.judge(data, truth, answers)) {
        const next = online.currentAlpha + stepSize * (alpha - Number(missed));
        online.currentAlpha = allowEmpty ? next : Math.min(next, 1);
        online.misses += Number(missed);
        online.rows++;
        if (window > 0) remember(score);
      }
    },
    toJSON() {
      const { currentAlpha, rows, misses } = online;
      return task.store({ stepSize, window, currentAlpha, rows, misses, recent });
    }
  };
  return online;
}

// src/online/online-predictor.ts
function fromFields2(calibration, fields2) {
  const { strata, score } = calibration;
  return adaptivePredictor(calibration, fields2, {
    unsupported: { conditionOn: strata, "method 'base'": score.method === "base" },
    answer: (input, largest) => predictSets({ ...calibration, thresholds: () => ({ largest }) }, readQuery(calibration, input)),
    judge(input, labels, sets) {
      const { outputs } = readQuery(calibration, input);
      const truth = readClassLabels(labels, outputs);
      if (!Array.isArray(sets) || !sets.every(Array.isArray))
        throw new UqError("INVALID_INPUT", "sets is not a list of sets. Give what predict returned.");
      checkOnePerRow("sets", sets.length, outputs.rows);
      const scores = scoreLabels(outputs, truth, score);
      return nameSet(Array.from(truth), outputs).map((name, i) => [scores[i], !sets[i].includes(name)]);
    },
    store: (state) => store("online-predictor", { ...state, predictor: storeCalibration(calibration) })
  });
}
function createOnlinePredictor(predictor, options = {}) {
  checkKeys("options", options, ["stepSize", "window", "method", "utility"]);
  const { method, utility } = options;
  const calibration = restoreCalibration(predictor?.toJSON?.(), { method, utility });
  return fromFields2(calibration, firstFields(calibration.alpha, options));
}
function loadOnlinePredictor(json, options = {}) {
  const stored = restore("online-predictor", json, (fields2) => fields2);
  const calibration = restoreCalibration(stored.predictor, options);
  return restore("online-predictor", stored, () => fromFields2(calibration, stored));
}

// src/risk/learn-then-test.ts
function binomialTail(errors, answers, alpha) {
  return errors >= answers ? 1 : betaCdf(1 - alpha, answers - errors, errors + 1);
}
var MOST_CANDIDATES = 200;
var ROOM = 1.4;
function startsOf(candidates, answers, alpha, delta) {
  const fewestFor = (starts) => ROOM * minimumRows(alpha, delta / starts);
  let count = 1;
  while (fewestFor(count + 1) * 2 ** (count - 1) < answers) count++;
  const shares = Array.from(
    { length: count },
    (_, i) => i === count - 1 ? 1 : fewestFor(count) * 2 ** i / answers
  );
  return new Set(shares.map((share) => Math.ceil(share * candidates) - 1));
}
function lowestSafeThreshold(rows, { alpha, delta }, seed) {
  const shuffled = Array.from(
    createRandom(deriveSeed(seed, "set aside")).permutation(rows.length),
    (i) => rows[i]
  );
  const spare = rows.length - minimumRows(alpha, delta);
  const aside = shuffled.splice(0, Math.min(MOST_CANDIDATES, Math.floor(rows.length / 10), spare));
  const sorted = shuffled.sort((a, b) => b.confidence - a.confidence);
  const falling = [0, ...aside.map(({ confidence }) => confidence)].sort((a, b) => b - a);
  const starts = startsOf(falling.length, sorted.length, alpha, delta);
  let lowest = Infinity;
  let [answered, errors, level] = [0, 0, 0];
  for (const [index, candidate] of falling.entries()) {
    for (; answered < sorted.length && sorted[answered].confidence >= candidate; answered++) {
      if (sorted[answered].wrong) errors++;
    }
    if (starts.has(index)) level += delta / starts.size;
    if (level > 0 && binomialTail(errors, answered, alpha) <= level) lowest = candidate;
    else level = 0;
  }
  return lowest;
}

// src/risk/abstention.ts
function topClasses(outputs, version) {
  const row = new (rulesOf(version)).Row(outputs);
  return Array.from({ length: outputs.rows }, (_, i) => ({
    k: row.load(i).best(),
    confidence: row.confidence()
  }));
}
function fromThreshold(format, rule, version = SCORE_VERSION) {
  const read = (input) => refuseProbabilities(readOutputs(input, format), version);
  const answersOf = (outputs) => topClasses(outputs, version).map(({ k, confidence }) => confidence >= rule.threshold ? k : null);
  return Object.freeze({
    ...rule,
    predict: (input) => answersOf(read(input)).map((k) => k === null ? k : nameSet([k], format)[0]),
    evaluate(input, labels) {
      const outputs = read(input);
      checkHasRows(outputs);
      const { rows } = outputs;
      const truth = readClassLabels(labels, outputs);
      const wrong = answersOf(outputs).flatMap((k, i) => k === null ? [] : k !== truth[i]);
      const errorRate = wrong.length > 0 ? wrong.filter(Boolean).length / wrong.length : null;
      return { rows, answerRate: wrong.length / rows, errorRate };
    },
    toJSON: () => store("abstaining-predictor", { version, ...rule }, format)
  });
}
function calibrateAbstention(data, options = {}) {
  checkKeys("options", options, ["alpha", "delta", "classes", "seed"]);
  const { alpha = 0.1, delta = 0.1, seed = 0 } = options;
  const level = { alpha: checkShare("alpha", alpha), delta: checkShare("delta", delta) };
  const outputs = readNamedOutputs(data, options);
  const labels = readClassLabels(data.labels, refuseProbabilities(outputs));
  const tops = topClasses(outputs, SCORE_VERSION);
  checkEnoughRows(outputs.rows, level);
  const answers = tops.map(({ k, confidence }, i) => ({ confidence, wrong: k !== labels[i] }));
  const threshold = lowestSafeThreshold(answers, level, seed);
  return fromThreshold(formatOf(outputs), { ...level, threshold });
}
function loadAbstainingPredictor(json) {
  return restore("abstaining-predictor", json, (stored) => {
    const level = { alpha: checkShare("alpha", stored.alpha), delta: checkShare("delta", stored.delta) };
    const threshold = restoreNumber("threshold", stored.threshold);
    return fromThreshold(restoreFormat(stored), { ...level, threshold }, stored.version);
  });
}

// src/risk/multi-label.ts
function checkedRow(outputs, index) {
  const row = outputs.row(index);
  for (let k = 0; k < row.length; k++) {
    const isNumber = !Number.isNaN(row[k]);
    if (isNumber && (outputs.kind === "logits" || isProbability(row[k]))) continue;
    const fault = `${outputs.kind} row ${index}, column ${k} is ${row[k]}`;
    throw isNumber ? new UqError("INVALID_PROBABILITIES", `${fault}, not from 0 to 1. Are these logits?`) : new UqError("NON_FINITE", `${fault}. Repair or drop that row.`);
  }
  return row;
}
function hasRawLogits({ kind, rows, row }) {
  for (let i = 0; i < rows && kind === "logits"; i++)
    if (!Array.from(row(i)).every(isProbability)) return true;
  return false;
}
var countLabelled = (lists) => lists.filter((list) => list.length > 0).length;
function readLabelLists(lists, outputs) {
  const remedy = `List each row's true classes once, such as [[0, 3], [], [2]], and not as 0/1 flags.`;
  if (!Array.isArray(lists))
    throw new UqError("INVALID_INPUT", `labels is ${describeValue(lists)}. ${remedy}`);
  checkOnePerRow("labels", lists.length, outputs.rows);
  const find = classFinder(outputs);
  return Array.from(lists, (list, i) => {
    if (Array.isArray(list) && new Set(list).size === list.length) {
      return Array.from(list, (label) => find(label, i));
    }
    const fault = Array.isArray(list) ? "has a class twice" : `is ${describeValue(list)}`;
    throw new UqError("INVALID_INPUT", `labels row ${i} ${fault}. ${remedy}`);
  });
}
function fromThreshold2(format, rule, raw) {
  function setsOf(outputs) {
    if (raw && !hasRawLogits(outputs))
      checkAreLogits({ rows: outputs.rows * outputs.columns, columns: 1 }, "probabilities", AS_PROBABILITIES);
    return Array.from({ length: outputs.rows }, (_, i) => {
      const row = checkedRow(outputs, i);
      const set = [];
      for (let k = 0; k < row.length; k++) if (row[k] >= rule.threshold) set.push(k);
      return set.sort((a, b) => row[b] - row[a] || a - b);
    });
  }
  const flags = { labelledOnly: rule.labelledOnly || void 0, raw: raw || void 0 };
  return Object.freeze({
    ...rule,
    predict: (input) => setsOf(readOutputs(input, format, false)).map((set) => nameSet(set, format)),
    evaluate(input, labels) {
      const outputs = readOutputs(input, format, false);
      checkHasRows(outputs);
      const { rows } = outputs;
      const truth = readLabelLists(labels, outputs);
      let [missed, size] = [0, 0];
      for (const [i, set] of setsOf(outputs).entries()) {
        const members = new Set(set);
        missed += truth[i].filter((k) => !members.has(k)).length / (truth[i].length || 1);
        size += set.length;
      }
      const labelledRows = countLabelled(truth);
      return {
        rows,
        falseNegativeRate: missed / rows,
        labelledRows,
        labelledFalseNegativeRate: labelledRows > 0 ? missed / labelledRows : null,
        meanSize: size / rows
      };
    },
    toJSON: () => store("multi-label-predictor", { ...rule, ...flags }, format)
  });
}
function calibrateMultiLabel(data, options = {}) {
  checkKeys("options", options, ["alpha", "classes", "labelledOnly"]);
  const labelledOnly = readFlag("labelledOnly", options.labelledOnly);
  const { alpha } = readLevel(options);
  const outputs = readNamedOutputs(data, options, { exclusive: false });
  const lists = readLabelLists(data.labels, outputs);
  const positives = lists.flatMap((truth, i) => {
    const row = checkedRow(outputs, i);
    return truth.map((k) => ({ value: row[k], share: 1 / truth.length }));
  });
  const rows = labelledOnly ? countLabelled(lists) : outputs.rows;
  checkEnoughRows(rows, { alpha }, labelledOnly ? " with a true class" : "");
  let budget = alpha * (rows + 1) * (1 + 1e-12) - 1;
  const firstKept = positives.sort((a, b) => a.value - b.value || 0).find(({ share }) => {
    budget -= share;
    return budget < 0;
  });
  const threshold = firstKept?.value ?? Infinity;
  return fromThreshold2(formatOf(outputs), { alpha, labelledOnly, threshold }, hasRawLogits(outputs));
}
function loadMultiLabelPredictor(json) {
  return restore("multi-label-predictor", json, (stored) => {
    const rule = {
      alpha: checkShare("alpha", stored.alpha),
      labelledOnly: readFlag("labelledOnly", stored.labelledOnly),
      threshold: restoreNumber("threshold", stored.threshold)
    };
    return fromThreshold2(restoreFormat(stored, false), rule, readFlag("raw", stored.raw));
  });
}
export {
  UqError,
  calibrate,
  calibrateAbstention,
  calibrateMultiLabel,
  coverageLaw,
  createCalibrator,
  createDriftAlarm,
  createOnlinePredictor,
  evaluateSplits,
  loadAbstainingPredictor,
  loadDriftAlarm,
  loadMultiLabelPredictor,
  loadOnlinePredictor,
  loadPredictor,
  lowestSafeThreshold,
  minimumRows,
  rowsNeeded,
  useEngine
};
