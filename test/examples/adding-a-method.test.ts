import * as tf from '@tensorflow/tfjs-core';
import * as core from '@uq/tensor-utils';
import * as nn from '@uq/tensor-utils/nn';
import * as train from '@uq/tensor-utils/train';
import { transformSync } from 'esbuild';
import { describeClassifierContract } from '#test-support/classifier-contract';
import { examples } from '../../scripts/support/examples.ts';
import { readPage } from './support/pages.ts';

// The contract's tests use the packages' source, so the guide's class must extend the same modules.
const modules = {
  '@tensorflow/tfjs-core': tf,
  '@uq/tensor-utils': core,
  '@uq/tensor-utils/nn': nn,
  '@uq/tensor-utils/train': train,
};
const [{ code }] = examples(readPage('docs/contributing/adding-a-method.md').markdown);
const guide = { exports: { Evidential: undefined } };
const load = new Function('require', 'module', transformSync(code, { loader: 'ts', format: 'cjs' }).code);
load((name: string) => modules[name], guide);

describeClassifierContract(guide.exports.Evidential, { options: { prior: 0.5 } });
