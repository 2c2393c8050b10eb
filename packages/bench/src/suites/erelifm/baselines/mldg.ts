import type { LossGradients } from '@uq/tensor-utils/nn';
import type { TrainingSet, TrainingStep } from '@uq/tensor-utils/train';
import { Baseline } from './shared/baseline.ts';
import { domainsOf, drawEpisode, type Episode, metaGradients, type Split } from './shared/episodes.ts';

/**
 * MLDG (Li et al., 2018): each step holds one domain out, and adds its loss after a step on the others.
 *
 * Departures: first order, as in DomainBed. The inner step is plain gradient descent at the run's learning rate.
 */
export class Mldg<Members = unknown, State = never> extends Baseline<Members, State> {
  /** In place of the run's learning rate. */
  protected readonly innerRate?: number;

  /** Which rows are meta-train at this step. */
  protected async split(data: TrainingSet, { random }: TrainingStep): Promise<Split> {
    const { domain, domains } = domainsOf(data);
    const heldOut = domains[random.integer(domains.length)];
    return (row) => domain[row] !== heldOut;
  }

  protected override async loadBatch(data: TrainingSet, indices: Int32Array, step: TrainingStep) {
    return drawEpisode(data, await this.split(data, step), indices.length, step.random);
  }

  protected override gradients(episode: Episode, step: TrainingStep): LossGradients {
    return metaGradients(this.network, step, this.innerRate ?? step.learningRate, {
      train: (context) => this.loss(episode, context),
      test: (context) => this.loss(episode.test, context),
    });
  }
}
