import { productsWith } from '../core/linear-algebra/products-with.ts';
import { ranges } from '../core/wasm/thread-count.ts';
import { BIAS_INPUT, crossEntropy, type RegressionRows } from './cross-entropy.ts';
import { inverseCurvature } from './curvature.ts';
import { type Objective, RidgeSolver, type SolveOptions } from './ridge-solver.ts';

/**
 * A multinomial logistic regression with an L2 penalty, for columns of about unit spread. Each fit starts from where
 * the model stands, so a nearby penalty or a like set of rows takes few passes.
 *
 * @internal
 */
export class LogisticRegression {
  private solver: RidgeSolver;
  private objective?: Objective;

  constructor(
    readonly width: number,
    readonly classes: number,
  ) {
    this.solver = new RidgeSolver(new Float64Array(classes * (width + 1)));
  }

  /** Minimises the weighted mean cross-entropy plus penalty · ‖w‖² / 2. */
  fit(data: RegressionRows, options: SolveOptions): Promise<void> {
    const { classes } = this;
    this.objective = { evaluate: crossEntropy(data, classes), precondition: inverseCurvature(data, classes) };
    return this.refit(options);
  }

  /** Fits the rows of the last `fit` again, with another penalty. That spares two passes over them. */
  refit(options: SolveOptions): Promise<void> {
    return this.solver.solve(this.objective as Objective, options);
  }

  /** A model that goes on from here, whatever this one does next. */
  fork(): LogisticRegression {
    return Object.assign(new LogisticRegression(this.width, this.classes), { solver: this.solver.fork() });
  }

  /** `[width, classes]`, flat. */
  get weights(): Float32Array {
    const { width, classes, solver } = this;
    return new Float32Array(width * classes).map(
      (_, i) => solver.point[(i % classes) * (width + 1) + Math.floor(i / classes)],
    );
  }

  /** `[classes]`. */
  get bias(): Float32Array {
    return Float32Array.from(this.ofEachClass(), (own) => BIAS_INPUT * own[this.width]);
  }

  /** Each row's logits. */
  logits(rows: readonly Float32Array[]): Float32Array[] {
    const { bias } = this;
    const logits = productsWith(this.ofEachClass().map((own) => own.subarray(0, -1)))(rows);
    for (const row of logits) for (let k = 0; k < row.length; k++) row[k] += bias[k];
    return logits;
  }

  private ofEachClass(): Float64Array[] {
    const { point } = this.solver;
    return ranges(point.length, this.width + 1).map(([first, count]) => point.subarray(first, first + count));
  }
}
