import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { describeClassifierContract } from '#test-support/classifier-contract';

describeClassifierContract(SoftmaxClassifier);
