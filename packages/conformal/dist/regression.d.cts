/** What went wrong, for programs to branch on. A code keeps its meaning; later releases may add codes. */
type ErrorCode = 'ABORTED' | 'BACKEND_UNAVAILABLE' | 'CHECKPOINT_MISMATCH' | 'CLASS_COUNT_MISMATCH' | 'DATA_MISSING' | 'DISPOSED' | 'INVALID_FILE' | 'INVALID_INPUT' | 'INVALID_OPTION' | 'INVALID_PROBABILITIES' | 'LABEL_OUT_OF_RANGE' | 'LIMIT_EXCEEDED' | 'NEEDS_LOGITS' | 'NON_FINITE' | 'NON_FINITE_LOSS' | 'NOT_CONVERGED' | 'NOT_FITTED' | 'NOT_POSITIVE_DEFINITE' | 'RAGGED_ROWS' | 'SHAPE_MISMATCH' | 'TOO_FEW_ROWS' | 'UNKNOWN_CLASS' | 'UNSUPPORTED_VERSION';
/** The error of every `@uq` package. Its message names the argument, the value and the row, and says what to do. */
declare class UqError extends Error {
    /** The same for every error of these packages: `instanceof` goes by it. */
    readonly name = "UqError";
    /** What went wrong. Branch on this, since the wording of a message may change. */
    readonly code: ErrorCode;
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
    /** By name, because `@uq/conformal` bundles a copy of this class, and ESM and CJS each have their own. */
    static [Symbol.hasInstance](value: unknown): boolean;
}

/**
 * Values in row-major order with a shape: a tensor of ONNX Runtime, transformers.js or TensorFlow.js, or a plain
 * object. The element type is checked when it is read, since those libraries type `data` as a wide union.
 */
type TensorLike = {
    /** The values. */
    readonly data: ArrayLike<unknown>;
    /** The length of each axis, as ONNX Runtime and transformers.js name it. */
    readonly dims: readonly number[];
} | {
    /** The values. */
    readonly data: ArrayLike<unknown>;
    /** The length of each axis. */
    readonly shape: readonly number[];
} | {
    /** Reads the values at once, as a `tf.Tensor` does. */
    dataSync(): ArrayLike<unknown>;
    /** The length of each axis. */
    readonly shape: readonly number[];
};

/** Any matrix: rows of numbers or of typed arrays, `{ data, dims }`, `{ data, shape }` or a `tf.Tensor2D`. */
type MatrixInput = readonly ArrayLike<number>[] | TensorLike;

/** One number for each row: an array, a typed array (64-bit integers too) or a tensor. */
type VectorInput = ArrayLike<number> | ArrayLike<bigint> | TensorLike;

/** What `toJSON` returns: plain data that names its format and version. */
interface Stored {
    /** What is stored, such as `@uq/conformal/predictor` or `uq-detector`. */
    readonly format: string;
    /** The version of that format. Later releases read it too. */
    readonly version: number;
    readonly [field: string]: unknown;
}

/** How an online predictor adapts. */
interface AdaptationOptions {
    /** How far one row moves the level. Larger follows drift sooner; keep it below alpha over the rows of one update. Default 0.005. */
    readonly stepSize?: number;
    /** How many of the latest labels' scores take the place of the calibration's. Default 1,000; 0 for none. */
    readonly window?: number;
}
/** A predictor that learns from each row's truth as it arrives. An update that is refused changes nothing. */
interface AdaptivePredictor<Data, Truth, Answer> {
    /** The miss rate that it keeps to in the long run. */
    readonly alpha: number;
    /** The level that it asks for now. At 0 or below, sets are full and intervals unbounded. */
    readonly currentAlpha: number;
    /** How many labels or targets it has had. */
    readonly rows: number;
    /** How many of those it missed. */
    readonly misses: number;
    /** Each row's set or interval at the present level. */
    predict(data: Data): Answer[];
    /** Takes the truth of rows that were predicted. `shown` is what `predict` returned, needed only if another update came in between. */
    update(data: Data, truth: Truth, shown?: readonly Readonly<Answer>[]): void;
    /** Plain data for `JSON.stringify`, and for `loadOnlinePredictor` or `loadOnlineIntervalPredictor`. */
    toJSON(): Stored;
}

/** What may be known of each row beside the model's output. What calibration had, prediction needs too. */
interface RowContext {
    /** The group of each row, such as its site or language. Coverage then holds within every group. */
    readonly groups?: ArrayLike<string | number | boolean | bigint>;
    /** For covariate shift: each row's density in the new population over that in calibration, up to a constant. */
    readonly weights?: VectorInput;
}

/** One number for each row: a list, or a matrix of the shape `[rows, 1]`. */
type ColumnInput = VectorInput | readonly ArrayLike<number>[];
/** A model's outputs for some rows: `predictions`, or `lower` and `upper`. What calibration had, new rows need too. */
interface Predictions extends RowContext {
    /** The point prediction of each row. */
    readonly predictions?: ColumnInput;
    /** A low quantile of each row, such as the 5% one. Where it is above `upper`, the two change places. */
    readonly lower?: ColumnInput;
    /** A high quantile of each row, such as the 95% one. */
    readonly upper?: ColumnInput;
    /** How large an error each row should expect, above 0 and in any unit. An interval's margin is in proportion to it. */
    readonly spreads?: ColumnInput;
    /** For new rows after CV+: `[rows, folds]`, where column k is from the model that did not train on fold k. */
    readonly foldPredictions?: MatrixInput;
}
/** A model's outputs on rows that it did not train on, with their true values. */
interface IntervalData extends Omit<Predictions, 'foldPredictions'> {
    /** The true value of each row. */
    readonly targets: ColumnInput;
    /** For CV+: the fold of each row, from 0. Each prediction is then from the model that did not train on that fold. */
    readonly folds?: VectorInput;
}

/** An interval. It holds both of its ends, which are infinite where there are too few rows to bound it. */
type Interval = [low: number, high: number];
/** The intervals of many rows, in two arrays. */
interface Bounds {
    /** The low end of each row's interval. */
    low: Float64Array;
    /** The high end. */
    high: Float64Array;
}

/** The guarantee that is asked for. */
interface Level {
    /** The share of true classes that sets, or of targets that intervals, may miss. Default 0.1. */
    readonly alpha?: number;
    /** If given, coverage is at least 1 − alpha for this one calibration set, with probability 1 − delta. */
    readonly delta?: number;
}

/** How intervals are made: around point predictions, from two quantiles, or from the models of cross-validation. */
type IntervalMethod = 'split' | 'cqr' | 'cv+';

/** How the intervals of some rows did. */
interface IntervalTally {
    /** How many rows there are. */
    count: number;
    /** The share of their intervals that hold the target. */
    coverage: number;
    /** Infinity if any interval is unbounded. */
    meanWidth: number;
}
/** The rows whose intervals are from `min` to `max` wide. */
interface WidthBand extends IntervalTally {
    /** The narrowest interval of the band. */
    min: number;
    /** The widest. */
    max: number;
}
/** The rows of one group. */
interface IntervalGroupTally extends IntervalTally {
    /** The group, as text. */
    group: string;
}
/** How a predictor's intervals did on rows with known targets. */
interface IntervalEvaluation extends Omit<IntervalTally, 'count'> {
    /** How many rows were evaluated. */
    rows: number;
    /** The mean of the width plus 2 / alpha times the distance of a miss (Winkler's score). Lower is better. */
    intervalScore: number;
    /** The share of targets that lie below their interval. */
    belowRate: number;
    /** The share that lie above it. */
    aboveRate: number;
    /** Up to five bands of about as many rows, narrowest first. Equal widths share a band. */
    byWidth: WidthBand[];
    /** If the rows have groups: in the order in which they first occur. */
    byGroup?: IntervalGroupTally[];
}

/** Turns a model's predictions into intervals that hold the true value with a chosen probability. */
interface IntervalPredictor {
    /** It follows from the calibration data: `predictions`, `lower` and `upper`, or `folds`. */
    readonly method: IntervalMethod;
    /** The share of targets that intervals may miss. */
    readonly alpha: number;
    /** If given, the chance that this calibration covers less than 1 − alpha. */
    readonly delta?: number;
    /** Whether new rows need `spreads`. */
    readonly scaled: boolean;
    /** Whether each end has a threshold of its own. */
    readonly asymmetric: boolean;
    /** The groups that new rows may have. */
    readonly groups?: readonly string[];
    /** How many rows set the thresholds. */
    readonly calibrationRows: number;
    /** Each row's interval. */
    predict(data: Predictions): Interval[];
    /** The same as two typed arrays, which is quicker and smaller for many rows. */
    bounds(data: Predictions): Bounds;
    /** Measures the intervals against `targets`, which may also be in `data`. Any predictor takes `groups` here. */
    evaluate(data: Predictions & {
        readonly targets?: ColumnInput;
    }, targets?: ColumnInput): IntervalEvaluation;
    /** A predictor from the same calibration rows at another alpha. */
    withAlpha(alpha: number): IntervalPredictor;
    /** Plain data for `JSON.stringify` and {@link loadIntervalPredictor}. */
    toJSON(): Stored;
}
/** The predictor that `JSON.stringify(predictor)` stored, from the parsed JSON. It gives the same intervals. */
declare function loadIntervalPredictor(json: unknown): IntervalPredictor;

/** How to calibrate intervals. */
interface IntervalOptions extends Level {
    /** Gives each end its own threshold, so that at most alpha / 2 of targets fall on either side. Default false. */
    readonly asymmetric?: boolean;
}
/**
 * Calibrates intervals that hold the target of a new row with probability at least 1 − alpha (default 0.1), where new rows
 * are exchangeable with these. With `lower` and `upper` it is [conformalised quantile regression](https://arxiv.org/abs/1905.03222).
 * With `folds` it is [CV+](https://doi.org/10.1214/20-AOS1965), which promises about 1 − 2 alpha.
 *
 * @example
 * ```js
 * import { calibrateIntervals } from '@uq/conformal/regression';
 * const intervals = calibrateIntervals({ predictions: [12, 30, 25], targets: [13, 27, 25] }, { alpha: 0.25 });
 * console.log(intervals.predict({ predictions: [20] })); // [[17, 23]]
 * ```
 */
declare function calibrateIntervals(data: IntervalData, options?: IntervalOptions): IntervalPredictor;

/** Intervals that learn from each target as it arrives. */
type OnlineIntervalPredictor = AdaptivePredictor<Predictions, ColumnInput, Interval>;
/**
 * Adaptive conformal inference ([Gibbs and Candès, 2021](https://arxiv.org/abs/2106.00170)), for time series. After each
 * target the level moves by stepSize · (alpha − miss). Whatever the series does, after T targets, one at a time, the miss
 * rate is at most alpha + (alpha + stepSize) / (stepSize · T).
 *
 * @example
 * ```js
 * import { calibrateIntervals, createOnlineIntervalPredictor } from '@uq/conformal/regression';
 * const fixed = calibrateIntervals({ predictions: [12, 30, 25], targets: [13, 27, 25] }, { alpha: 0.25 });
 * const online = createOnlineIntervalPredictor(fixed, { stepSize: 0.005, window: 1000 });
 * online.update({ predictions: [20] }, [26]); // Its interval was [17, 23], so this is a miss.
 * console.log(online.predict({ predictions: [20] })); // [[14, 26]]
 * ```
 */
declare function createOnlineIntervalPredictor(predictor: IntervalPredictor, options?: AdaptationOptions): OnlineIntervalPredictor;
/** The online predictor that `JSON.stringify` stored, at the point where it was. */
declare function loadOnlineIntervalPredictor(json: unknown): OnlineIntervalPredictor;

export { type AdaptationOptions, type AdaptivePredictor, type Bounds, type ColumnInput, type Interval, type IntervalData, type IntervalEvaluation, type IntervalGroupTally, type IntervalMethod, type IntervalOptions, type IntervalPredictor, type IntervalTally, type OnlineIntervalPredictor, type Predictions, UqError, type WidthBand, calibrateIntervals, createOnlineIntervalPredictor, loadIntervalPredictor, loadOnlineIntervalPredictor };
