/**
 * One call from labelled examples to a classifier that can be trusted. Start with {@link fitClassifier}.
 *
 * @packageDocumentation
 */

export type { FitClassifierOptions, FitProgress } from './base/options.ts';
export type { Answer, FitSummary, HeadName, HeadTrial, Suspect, TrustedClassifier } from './base/types.ts';
export { type Examples, fitClassifier } from './fit-classifier.ts';
export { loadClassifier } from './model/load-classifier.ts';
