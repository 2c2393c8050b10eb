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

/** What a model's numbers are. */
type OutputKind = 'logits' | 'probabilities';
/** What a class is called: its name in `classes`, or else its column's index. */
type Label = string | number;
/** The true class of each row: indices from 0, or names from `classes`. */
type LabelsInput = VectorInput | readonly Label[];
/** One entry of what a classification pipeline returns. */
interface ScoredLabel {
    /** The class's name. */
    readonly label: string;
    /** Its probability or, if the list is given as `logits`, its logit. */
    readonly score: number;
}
/** One entry of a language model's `top_logprobs`. */
interface TokenLogprob {
    /** The token's text. It names a class, apart from its case and the space around it, or is ignored. */
    readonly token: string;
    /** The natural logarithm of its probability. -9999 masks it. */
    readonly logprob: number;
}
/** One row of outputs that names its classes. A map goes from a token to its log-probability. */
type NamedRow = readonly ScoredLabel[] | readonly TokenLogprob[] | Readonly<Record<string, number>> | {
    /** The likeliest class, as in an answer of `fitClassifier`. */
    readonly label: Label;
    /** The probability of each class, by its name. */
    readonly probabilities: Readonly<Record<string, number>>;
} | {
    /** The classes' names, as a zero-shot pipeline lists them. */
    readonly labels: readonly string[];
    /** The probability of each. */
    readonly scores: readonly number[];
} | {
    /** The likeliest tokens at one place of a language model's answer: a list, or a map from token to logarithm. */
    readonly top_logprobs: readonly TokenLogprob[] | Readonly<Record<string, number>>;
};
/** A model's outputs as bare numbers: a `[rows, classes]` matrix, or one sigmoid column. */
type NumericOutputs = MatrixInput | ArrayLike<number>;
/** A model's outputs in any form: bare numbers, rows that name their classes, or one such row. */
type ModelOutputs = NumericOutputs | readonly NamedRow[] | NamedRow;

/** What `toJSON` returns: plain data that names its format and version. */
interface Stored {
    /** What is stored, such as `@uq/conformal/predictor` or `uq-detector`. */
    readonly format: string;
    /** The version of that format. Later releases read it too. */
    readonly version: number;
    readonly [field: string]: unknown;
}

/** What sets hold: the type of the option `classes`, or else indices for bare numbers and text for rows with names. */
type ClassName<Name extends Label, Input> = [Name] extends [never] ? [unknown extends Input ? NumericOutputs : Input] extends [NumericOutputs] ? number : [Input] extends [readonly NamedRow[] | NamedRow] ? string : Label : Name;
/** Outputs under the name of what they are. Exactly one of the two is given. */
type NamedOutputs<Input = ModelOutputs> = {
    /** The outputs before any softmax or sigmoid. -Infinity and -9999 mask a class. */
    readonly logits?: Input;
    /** The outputs after the softmax or sigmoid, for every class. */
    readonly probabilities?: Input;
} & ((Record<'logits', ModelOutputs> & Partial<Record<'probabilities', undefined>>) | (Record<'probabilities', ModelOutputs> & Partial<Record<'logits', undefined>>));

/** A built-in score. */
type Method = 'ecp' | 'lac' | 'aps' | 'raps' | 'saps' | 'margin' | 'topk' | 'base';
/** The activation that turns a logit into evidence (ECP, Definition 1). */
type Evidence = 'relu' | 'softplus' | 'exp';
/**
 * A score of your own: from one row to a number for each class, where larger means less plausible.
 * It must give the same result for the same arguments.
 *
 * @param probabilities - `[classes]`, after the temperature.
 * @param row - The logits as given, if they were, and the row's uniform draw (0 with `randomized: false`).
 */
type ScoreFunction = (probabilities: Float64Array, row: {
    logits: Float64Array | undefined;
    uniform: number;
}) => ArrayLike<number>;
/** ECP's utility φ (Eq. 8) of each class, from one row of logits. It must not be negative. */
type UtilityFunction = (logits: Float64Array) => ArrayLike<number>;

/** What may be known of each row beside the model's output. What calibration had, prediction needs too. */
interface RowContext {
    /** The group of each row, such as its site or language. Coverage then holds within every group. */
    readonly groups?: ArrayLike<string | number | boolean | bigint>;
    /** For covariate shift: each row's density in the new population over that in calibration, up to a constant. */
    readonly weights?: VectorInput;
}

/** How the sets of some of the rows did. */
interface Tally {
    /** How many rows there are. */
    count: number;
    /** The share of their sets that hold the true class. Null where there are no rows. */
    coverage: number | null;
    /** The mean number of classes in their sets. Null where there are no rows. */
    meanSize: number | null;
}
/** The rows whose set size, or difficulty, is from `min` to `max`. */
interface Band extends Tally {
    /** The least value of the band, inclusive. */
    min: number;
    /** The largest, inclusive. The last band ends at 1,000, or at the number of classes if that is more. */
    max: number;
}
/** The rows of one true class. */
interface ClassTally<Name extends Label = number> extends Tally {
    /** The class, as sets name it. */
    label: Name;
}
/** The rows of one group. */
interface GroupTally extends Tally {
    /** The group, as text. */
    group: string;
}
/** How a predictor's sets did on labelled rows. */
interface Evaluation<Name extends Label = number> {
    /** How many rows were evaluated. */
    rows: number;
    /** The share of sets that hold the true class. */
    coverage: number;
    /** Empty sets count, with size 0. */
    meanSize: number;
    /** The share of sets that hold no class. */
    emptyRate: number;
    /** The share of rows whose most likely class is the true one. */
    accuracy: number;
    /** Size-stratified coverage violation (ECP, Eq. 16), over the sizes 0–1, 2–3, 4–10, 11–100 and above. */
    sscv: number;
    /** Size-adaptivity trade-off (ECP, Eq. 17): 1 − SSCV over the mean size of non-empty sets. 0 if there is none. */
    sat: number;
    /** The mean distance of a class's coverage from 1 − alpha, over the classes that occur. */
    classCoverageGap: number;
    /** The lowest coverage of a class that occurs. */
    worstClassCoverage: number;
    /** By set size: 0–1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 3). */
    bySize: Band[];
    /** By the 1-based rank of the true class: 1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 4). */
    byDifficulty: Band[];
    /** By the true class, in the order of the columns. */
    byClass: ClassTally<Name>[];
    /** Only for a predictor that was calibrated with groups. */
    byGroup?: GroupTally[];
}

/** Calibration rows that share a threshold: those of one group whose true class is one of `classes`. */
interface Stratum<Name extends Label = number> {
    /** Absent where calibration had no groups. */
    readonly group?: string;
    /** Absent where all classes share the threshold. */
    readonly classes?: readonly Name[];
    /** How many calibration rows the threshold rests on. */
    readonly rows: number;
    /** Infinity where the rows are too few: these classes are then in every set. Absent with weights. */
    readonly threshold?: number;
}
/** One row's single answer, with how far the calibration supports it. */
interface Credibility<Name extends Label = number> {
    /** The class with the largest p-value. */
    label: Name;
    /** 1 less the second largest p-value: high when every other class is ruled out. */
    confidence: number;
    /** The largest p-value: low when the row fits no class. */
    credibility: number;
}
/**
 * A calibrated predictor. It never changes, and a row's result does not depend on the rows around it.
 * Its methods take the kind of output that it was calibrated on.
 */
interface Predictor<Name extends Label = number> {
    /** The score in use: for `'auto'` the one that was picked, and `'custom'` for a function. */
    readonly method: Method | 'custom';
    /** The share of true classes that its sets may miss. */
    readonly alpha: number;
    /** The chance that its calibration set gives less coverage than 1 − alpha, if that was asked for. */
    readonly delta: number | undefined;
    /** The kind of output that it was calibrated on, and takes. */
    readonly input: OutputKind;
    /** How many classes there are: 2 for one sigmoid column. */
    readonly classCount: number;
    /** The name of each column, if they have names. */
    readonly classes: readonly Name[] | undefined;
    /** The rows that the thresholds rest on. */
    readonly calibrationRows: number;
    /** The rows that were set aside to fit, tune or cluster. */
    readonly tuningRows: number;
    /** What divides the logits: as given, or as fitted. */
    readonly temperature: number;
    /** For RAPS and SAPS. */
    readonly lambda: number | undefined;
    /** For RAPS. */
    readonly kReg: number | undefined;
    /** The largest score that enters a set, where all rows and classes share one. */
    readonly threshold: number | undefined;
    /** Each threshold, with the group and the classes that it serves. */
    readonly strata: readonly Stratum<Name>[];
    /** Each row's set, most likely class first. */
    predict(outputs: ModelOutputs, context?: RowContext): Name[][];
    /** Coverage, size and adaptivity on labelled rows that calibration did not see. */
    evaluate(outputs: ModelOutputs, labels: LabelsInput, context?: RowContext): Evaluation<Name>;
    /** The non-conformity scores, `[rows, classes]`. ECP's are the logarithm of Eq. 11. */
    scores(outputs: ModelOutputs): number[][];
    /** Conformal p-values, `[rows, classes]`. Without delta, a set holds the classes whose p-value is above alpha. */
    pValues(outputs: ModelOutputs, context?: RowContext): number[][];
    /** Each row's best class, with its confidence and credibility. */
    credibility(outputs: ModelOutputs, context?: RowContext): Credibility<Name>[];
    /** The same calibration at another alpha. */
    withAlpha(alpha: number): Predictor<Name>;
    /** Plain data for `JSON.stringify` and `loadPredictor`. */
    toJSON(): Stored;
}

/** The guarantee that is asked for. */
interface Level {
    /** The share of true classes that sets, or of targets that intervals, may miss. Default 0.1. */
    readonly alpha?: number;
    /** If given, coverage is at least 1 − alpha for this one calibration set, with probability 1 − delta. */
    readonly delta?: number;
}
/**
 * The fewest rows with a finite threshold. With `delta`, the largest score must do: (1 − alpha)^rows ≤ delta.
 *
 * @internal
 */
declare function minimumRows(alpha: number, delta?: number): number;

/** A model's outputs on labelled rows that it did not train on. */
type CalibrationData<Input = ModelOutputs> = NamedOutputs<Input> & RowContext & {
    /** The true class of each row. */
    readonly labels: LabelsInput;
};

/** How to calibrate. A setting that the method does not have is checked, and has no effect. */
interface CalibrateOptions<Name extends Label = Label> extends Level {
    /** The score. Default `'ecp'` for logits, `'lac'` for probabilities. `'auto'` picks the smallest sets, and tunes `lambda` and `kReg`. */
    readonly method?: Method | 'auto' | ScoreFunction;
    /** The name of each column. Sets then hold names, and labels may be names. */
    readonly classes?: readonly Name[];
    /** Divides the logits before the softmax. `'fit'` minimises the log loss. Default 1. */
    readonly temperature?: number | 'fit';
    /** Whether APS, RAPS, SAPS, top-k and Base use a uniform draw for each row. Default true. */
    readonly randomized?: boolean;
    /** Decides the draws and the rows that are set aside. Default 0. */
    readonly seed?: number;
    /** If false, a set that would be empty holds the most likely class. Default true. */
    readonly allowEmpty?: boolean;
    /** The penalty of RAPS (default 0.1) or the weight of SAPS (default 0.2). `'size'` tunes it for small sets, `'adaptivity'` for low SSCV. */
    readonly lambda?: number | 'size' | 'adaptivity';
    /** How many classes RAPS leaves unpenalised. `'fit'` takes the 1 − alpha quantile of the true class's rank. Default 5. */
    readonly kReg?: number | 'fit';
    /** Added to the denominator of ECP's cost. Default 1e-8; 0 is Eq. 10 as printed. */
    readonly epsilon?: number;
    /** ECP's activation. Default `'relu'`. */
    readonly evidence?: Evidence;
    /** ECP's prior probability of each class (Definition 2). Default equal. */
    readonly baseRates?: ArrayLike<number>;
    /** ECP's utility (Eq. 8). Default `'softmax'`. */
    readonly utility?: 'softmax' | 'uniform' | UtilityFunction;
    /** Makes coverage hold for each class, or for each cluster of classes with similar scores. */
    readonly conditionOn?: 'class' | 'cluster';
    /** With `conditionOn: 'cluster'`: their number (default: one for each 150 rows, up to ten), or each class's cluster. */
    readonly clusters?: number | readonly Label[];
    /** The share of rows that is set aside when anything is fitted, tuned, picked or clustered. Default 0.3. */
    readonly tuningShare?: number;
    /**
     * How the given labels go wrong: the share that went to any other class, or the probability of each label for each
     * true class, `[true, given]`. Sets then cover the true class, not the label that it would be given.
     */
    readonly labelNoise?: number | MatrixInput;
}

/**
 * Split conformal prediction: a predictor whose sets hold the true class with probability at least 1 − alpha, for new
 * rows from the same source as these ([Karimi and Samavi, 2024](https://proceedings.mlr.press/v230/karimi24a.html), Theorem 4).
 *
 * @param data - A model's `logits` or `probabilities`, `[rows, classes]` or with class names, and the `labels` of those rows.
 * @param options - The main ones are `alpha` (0.1), `method` (`'ecp'` for logits, `'lac'` for probabilities), `classes`,
 * `temperature` (1), `allowEmpty` (true), `conditionOn` and `delta`. {@link CalibrateOptions} has them all.
 *
 * @example
 * ```js
 * import { calibrate } from '@uq/conformal';
 * const labels = Array.from({ length: 300 }, (_, row) => row % 2);
 * const logits = labels.map((label, row) => [1, 2 * label + 1.5 * Math.sin(row)]);
 * const predictor = calibrate({ logits, labels }, { alpha: 0.1, classes: ['cat', 'dog'] });
 * console.log(predictor.predict([[1, 4], [1, 1.1]])); // [['dog'], ['dog', 'cat']]
 * ```
 */
declare function calibrate<Name extends Label = never, Input = unknown>(data: CalibrationData<Input>, options?: CalibrateOptions<Name>): Predictor<ClassName<Name, Input>>;

/** Calibration that is fed in batches. */
interface Calibrator<Name extends Label = number> {
    /** Takes a batch, which the caller may then overwrite. A batch that is refused leaves nothing behind. */
    add(batch: CalibrationData): void;
    /** The predictor that `calibrate` gives for all rows so far. More batches may follow. */
    finish(): Predictor<Name>;
}
/**
 * Calibrates on batches, such as a data loader's, with the options of `calibrate`. It keeps one score for each row; only
 * where something is to be fitted, tuned, picked, clustered or corrected for label noise does it keep a copy of the outputs.
 *
 * @example
 * ```js
 * import { createCalibrator } from '@uq/conformal';
 * const calibrator = createCalibrator({ alpha: 0.25 });
 * for (const gap of [1, 2]) calibrator.add({ logits: [[gap, -1], [-1, gap]], labels: [0, 1] });
 * console.log(calibrator.finish().predict([[4, -1]])); // [[0]]
 * ```
 */
declare function createCalibrator<Name extends Label = number>(options?: CalibrateOptions<Name>): Calibrator<Name>;

/**
 * For each candidate and split, what `calibrate` on the split's first part and `evaluate` on its second would give.
 * No row is scored again for each split. A candidate that has too few rows to tune on has no results.
 *
 * @param splits - The row numbers of each part. A first part must be long enough for alpha.
 * @internal
 */
declare function evaluateSplits(data: CalibrationData, candidates: readonly {
    readonly method: Method | 'auto';
    readonly conditionOn?: 'class';
}[], splits: readonly (readonly [Int32Array, Int32Array])[], { alpha, seed, temperature }: {
    alpha: number;
    seed: number;
    temperature?: number;
}): (Evaluation & Pick<Predictor, 'method' | 'tuningRows'>)[][];

/**
 * What the alarm watches: the top probability, the top logit, which class is on top, the probability of the true
 * class where labels are given, and the unfamiliarity where the rows are answers of `fitClassifier`.
 */
type DriftSignal = 'confidence' | 'top-logit' | 'predicted-class' | 'true-class' | 'unfamiliarity';

/** How to watch for drift. */
interface DriftAlarmOptions {
    /** The chance of ever sounding, however long the stream, if nothing changes. Default 0.01. */
    readonly falseAlarmRate?: number;
    /** The name of each column. Labels may then be names. */
    readonly classes?: readonly Label[];
    /**
     * Whether the reference is from cross-validation. A model that is then trained on all rows is a little surer, so only a
     * change to less sure counts. Default false.
     */
    readonly outOfFold?: boolean;
    /** Breaks ties. Default 0. */
    readonly seed?: number;
}
/** What the rows so far have shown. */
interface DriftStatus {
    /** Once true, it stays true. */
    readonly drifted: boolean;
    /** How many new rows there have been. */
    readonly rows: number;
    /** How many there had been when the alarm sounded. Null until then. */
    readonly detectedAt: number | null;
    /** What gave the change away. Null until the alarm sounds. */
    readonly signal: DriftSignal | null;
    /** A p-value for "nothing has changed" that may be read at any time. It never rises. */
    readonly pValue: number;
}
/** Watches a stream of outputs. */
interface DriftAlarm {
    /** Takes new rows in their order, with their labels if the reference had labels and they are known. */
    update(outputs: ModelOutputs, labels?: LabelsInput): DriftStatus;
    /** Plain data for `JSON.stringify` and {@link loadDriftAlarm}. */
    toJSON(): Stored;
}
/**
 * An alarm for when new outputs stop looking like the reference, by conformal test martingales. It needs no labels.
 * With labels it also notices when the same outputs are right less often.
 *
 * @param reference - The calibration data.
 * @example
 * ```js
 * import { createDriftAlarm } from '@uq/conformal';
 * const logits = Array.from({ length: 300 }, (_, row) => [0, 6 * Math.sin(row)]);
 * const lessSure = logits.map(([, logit]) => [0, logit / 4]);
 * console.log(createDriftAlarm({ logits }).update(lessSure).drifted); // true
 * ```
 */
declare function createDriftAlarm(reference: NamedOutputs & {
    readonly labels?: LabelsInput;
}, options?: DriftAlarmOptions): DriftAlarm;
/** The alarm that `JSON.stringify` stored, at the point where it was. */
declare function loadDriftAlarm(json: unknown): DriftAlarm;

/** What runs the work on each row. Both give the same sets. */
type Engine = 'simd' | 'javascript';
/**
 * Chooses the engine for all later calls, and returns the one in use. The default, `'auto'`, is WebAssembly SIMD
 * where it compiles. `'javascript'` never tries it, so a Content Security Policy has nothing to report.
 */
declare function useEngine(engine: Engine | 'auto'): Engine;

/** How coverage varies from one calibration set to another, where scores do not tie. */
interface CoverageLaw {
    /** Coverage follows Beta(a, b) (ECP, Eq. 13). `a` is the rank of the calibration score that is the threshold. */
    a: number;
    /** rows + 1 − a. */
    b: number;
    /** The expected coverage, a / (a + b). */
    mean: number;
    /** Of coverage, over calibration sets of this size. */
    standardDeviation: number;
    /** Coverage lies between these for 90% of calibration sets. */
    interval: [number, number];
    /** The coverage confidence γ of Theorem 8 (Eq. 14). */
    gamma: number;
    /** The coverage uncertainty U of Theorem 8 (Eq. 15). */
    uncertainty: number;
}
/** The law of coverage after calibrating on `rows` rows (ECP, Eq. 13 and Theorem 8). */
declare function coverageLaw(rows: number, options?: Level): CoverageLaw;

/** What {@link rowsNeeded} is asked. */
interface RowsNeededOptions extends Level {
    /** How far coverage may be from 1 − alpha, on either side. At least 0.0001. */
    readonly tolerance?: number;
}
/**
 * How many calibration rows are needed, beside any that are set aside for tuning.
 * Without `tolerance`: the fewest that `calibrate` accepts for this alpha and delta.
 * With it: enough for coverage at alpha to be within 1 − alpha ± tolerance with probability 1 − delta (default 0.1).
 *
 * @example
 * ```js
 * import { rowsNeeded } from '@uq/conformal';
 * console.log(rowsNeeded({ alpha: 0.1 }), rowsNeeded({ alpha: 0.1, tolerance: 0.02 })); // 9 602
 * ```
 */
declare function rowsNeeded(options?: RowsNeededOptions): number;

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

/** The functions that a predictor was calibrated with, which JSON cannot hold. */
interface LoadOptions {
    /** The score function, if `method` was one. */
    readonly method?: ScoreFunction;
    /** ECP's utility function, if `utility` was one. */
    readonly utility?: UtilityFunction;
}

/** How an online predictor adapts. Where the predictor has a function of yours, give it again. */
interface OnlineOptions extends AdaptationOptions, LoadOptions {
}
/** Sets that learn from each label as it arrives. */
type OnlinePredictor<Name extends Label = number> = AdaptivePredictor<ModelOutputs, LabelsInput, Name[]>;
/**
 * Adaptive conformal inference ([Gibbs and Candès, 2021](https://arxiv.org/abs/2106.00170)). After each label the level
 * moves by stepSize · (alpha − miss). Whatever the stream does, after T labels, one at a time, the miss rate is within
 * (max(alpha, 1 − alpha) + stepSize) / (stepSize · T) of alpha. With `allowEmpty: false` it can be lower.
 *
 * @example
 * ```js
 * import { calibrate, createOnlinePredictor } from '@uq/conformal';
 * const predictor = calibrate({ logits: [[2, -1], [-1, 3]], labels: [0, 1] }, { alpha: 0.4 });
 * const online = createOnlinePredictor(predictor, { stepSize: 0.005, window: 1000 });
 * online.update([[4, -1]], [1]); // Its set was [0], so this is a miss.
 * console.log(online.currentAlpha.toFixed(3)); // 0.397
 * ```
 */
declare function createOnlinePredictor<Name extends Label>(predictor: Predictor<Name>, options?: OnlineOptions): OnlinePredictor<Name>;
/** The online predictor that `JSON.stringify` stored, at the point where it was. */
declare function loadOnlinePredictor<Name extends Label = Label>(json: unknown, options?: LoadOptions): OnlinePredictor<Name>;

/**
 * The predictor that `JSON.stringify(predictor)` stored, from the parsed JSON of any release. It gives the same sets.
 *
 * @example
 * ```js
 * import { calibrate, loadPredictor } from '@uq/conformal';
 * const text = JSON.stringify(calibrate({ logits: [[2, -1], [-1, 3]], labels: [0, 1] }, { alpha: 0.4 }));
 * console.log(loadPredictor(JSON.parse(text)).predict([[4, -1]])); // [[0]]
 * ```
 */
declare function loadPredictor<Name extends Label = Label>(json: unknown, options?: LoadOptions): Predictor<Name>;

/** How to calibrate answer-or-abstain. */
interface AbstentionOptions<Name extends Label = Label> {
    /** The share of answers that may be wrong. Default 0.1. */
    readonly alpha?: number;
    /** The chance that this calibration set misleads, so that more are wrong. Default 0.1. */
    readonly delta?: number;
    /** The name of each column. Answers are then names, and labels may be. */
    readonly classes?: readonly Name[];
    /** Decides the rows that are set aside. Default 0. */
    readonly seed?: number;
}
/** Gives the most likely class where that is safe, and otherwise no answer. */
interface AbstainingPredictor<Name extends Label = number> {
    /** The share of its answers that may be wrong. */
    readonly alpha: number;
    /** The chance that its calibration set misled, so that more are wrong. */
    readonly delta: number;
    /** The least top probability that is answered. Infinity if the rows showed none to be safe. */
    readonly threshold: number;
    /** Each row's class, or null. */
    predict(outputs: ModelOutputs): (Name | null)[];
    /** How often it answers, and errs, on labelled rows that calibration did not see. */
    evaluate(outputs: ModelOutputs, labels: LabelsInput): {
        /** How many rows were evaluated. */
        rows: number;
        /** The share of rows that got an answer. */
        answerRate: number;
        /** The share of answers that are wrong. Null if there is no answer. */
        errorRate: number | null;
    };
    /** Plain data for `JSON.stringify` and {@link loadAbstainingPredictor}. */
    toJSON(): Stored;
}
/**
 * Answer-or-abstain: with probability 1 − delta over the calibration rows, at most a share alpha of the answers that
 * the predictor gives are wrong. It answers as many rows as it can show to be safe.
 *
 * @example
 * ```js
 * import { calibrateAbstention } from '@uq/conformal';
 * const labels = Array.from({ length: 1000 }, (_, row) => row % 2);
 * const logits = labels.map((label, row) => [1, 2 * label + 1.5 * Math.sin(row)]);
 * const predictor = calibrateAbstention({ logits, labels }, { alpha: 0.02 });
 * console.log(predictor.predict([[1, 4], [1, 1.1]])); // [1, null]
 * ```
 */
declare function calibrateAbstention<Name extends Label = never, Input = unknown>(data: NamedOutputs<Input> & {
    readonly labels: LabelsInput;
}, options?: AbstentionOptions<Name>): AbstainingPredictor<ClassName<Name, Input>>;
/** The abstaining predictor that `JSON.stringify` stored. */
declare function loadAbstainingPredictor<Name extends Label = Label>(json: unknown): AbstainingPredictor<Name>;

/** One row's top probability, and whether its top class was wrong. */
interface Answer {
    readonly confidence: number;
    readonly wrong: boolean;
}
/**
 * The lowest candidate at which the error rate of the answers is shown to be at most alpha, and Infinity if there is
 * none (Learn then Test; Angelopoulos et al., 2021). A few candidates share delta, and one that passes hands its
 * part on to the next lower (Wiens, 2003). So all passes are right together with probability 1 − delta, also where
 * the error rate does not rise steadily.
 *
 * @param seed - Decides the rows that are set aside, whose confidences are the candidates.
 * @internal
 */
declare function lowestSafeThreshold(rows: readonly Answer[], { alpha, delta }: {
    alpha: number;
    delta: number;
}, seed: number): number;

/** For each row, the list of its true classes: indices or names. A row may have none. */
type LabelLists = readonly (readonly Label[])[];
/** How to calibrate multi-label sets. */
interface MultiLabelOptions<Name extends Label = Label> {
    /** The share of a row's true classes that its set may miss, on average. Default 0.1. */
    readonly alpha?: number;
    /** The name of each column. Sets then hold names, and labels may be names. */
    readonly classes?: readonly Name[];
    /**
     * Makes alpha hold among the rows that have a true class. Otherwise rows with none count as missing none, so where
     * they are the most, even empty sets can meet alpha. Default false.
     */
    readonly labelledOnly?: boolean;
}
/** Sets for rows that have any number of true classes. */
interface MultiLabelPredictor<Name extends Label = number> {
    /** The share of a row's true classes that its set may miss, on average. */
    readonly alpha: number;
    /** Whether alpha holds among the rows that have a true class, and not only over all rows. */
    readonly labelledOnly: boolean;
    /** The least logit or probability that enters a set. */
    readonly threshold: number;
    /** Each row's set, most likely class first. */
    predict(outputs: ModelOutputs): Name[][];
    /** How its sets do on labelled rows that calibration did not see. */
    evaluate(outputs: ModelOutputs, labels: LabelLists): {
        /** How many rows were evaluated. */
        rows: number;
        /** The mean share of a row's true classes that its set misses. A row with no true class counts as 0. */
        falseNegativeRate: number;
        /** How many rows have a true class. */
        labelledRows: number;
        /** The same mean over those rows alone. Null if there are none. */
        labelledFalseNegativeRate: number | null;
        /** The mean number of classes in a set. */
        meanSize: number;
    };
    /** Plain data for `JSON.stringify` and {@link loadMultiLabelPredictor}. */
    toJSON(): Stored;
}
/**
 * Conformal risk control (Angelopoulos et al., 2024) of the false-negative rate: on a new row, a set is expected to
 * miss at most a share alpha of the true classes. The threshold is the highest at which the calibration rows' shares
 * missed, plus 1 for the new row, sum to at most alpha · (rows + 1). With `labelledOnly`, only rows with a true class count.
 *
 * @param data - One independent output for each class, `[rows, classes]`, and each row's true classes.
 * @example
 * ```js
 * import { calibrateMultiLabel } from '@uq/conformal';
 * const probabilities = Array.from({ length: 20 }, (_, row) => [0.9, 0.1, 0.5 + row / 100]);
 * const predictor = calibrateMultiLabel({ probabilities, labels: probabilities.map(() => [0, 2]) });
 * console.log(predictor.predict([[0.7, 0.8, 0.2]])); // [[1, 0]]
 * ```
 */
declare function calibrateMultiLabel<Name extends Label = never, Input = unknown>(data: NamedOutputs<Input> & {
    readonly labels: LabelLists;
}, options?: MultiLabelOptions<Name>): MultiLabelPredictor<ClassName<Name, Input>>;
/** The multi-label predictor that `JSON.stringify` stored. */
declare function loadMultiLabelPredictor<Name extends Label = Label>(json: unknown): MultiLabelPredictor<Name>;

export { type AbstainingPredictor, type AbstentionOptions, type AdaptationOptions, type AdaptivePredictor, type Band, type CalibrateOptions, type CalibrationData, type Calibrator, type ClassName, type ClassTally, type CoverageLaw, type Credibility, type DriftAlarm, type DriftAlarmOptions, type DriftSignal, type DriftStatus, type Engine, type ErrorCode, type Evaluation, type Evidence, type GroupTally, type Label, type LabelLists, type LabelsInput, type Level, type LoadOptions, type MatrixInput, type Method, type ModelOutputs, type MultiLabelOptions, type MultiLabelPredictor, type NamedOutputs, type NamedRow, type NumericOutputs, type OnlineOptions, type OnlinePredictor, type OutputKind, type Predictor, type RowContext, type RowsNeededOptions, type ScoreFunction, type ScoredLabel, type Stored, type Stratum, type Tally, type TokenLogprob, UqError, type UtilityFunction, type VectorInput, calibrate, calibrateAbstention, calibrateMultiLabel, coverageLaw, createCalibrator, createDriftAlarm, createOnlinePredictor, evaluateSplits, loadAbstainingPredictor, loadDriftAlarm, loadMultiLabelPredictor, loadOnlinePredictor, loadPredictor, lowestSafeThreshold, minimumRows, rowsNeeded, useEngine };
