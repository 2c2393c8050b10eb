import { type Dense, dense } from '@uq/tensor-utils/nn';
import { type FitOptions, type HeadStart, type LinearProbe, startLinear } from '@uq/tensor-utils/train';
import { DirichletClassifier } from './dirichlet-classifier.ts';

/** A Dirichlet classifier whose head is one dense layer. Such methods differ only in their link and their loss. */
export abstract class DenseDirichletClassifier<
  Fit extends FitOptions = FitOptions,
> extends DirichletClassifier<Dense, Fit> {
  protected createHead(featureWidth: number): Dense {
    return dense(featureWidth, this.classes);
  }

  protected override startFrom(probe: LinearProbe): HeadStart {
    return this.throughLink(startLinear(this.head, probe), probe.heldOutLogits);
  }
}
