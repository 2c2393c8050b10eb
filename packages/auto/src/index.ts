/**
 * One call from labelled examples to a classifier that can be trusted. Start with {@link fitClassifier}.
 *
 * @packageDocumentation
 */
export { type Examples, fitClassifier } from './fit-classifier.ts';
export { loadClassifier } from './load-classifier.ts';
export type { FitClassifierOptions, FitProgress } from './options.ts';
export type { Answer, FitSummary, HeadName, HeadTrial, Suspect, TrustedClassifier } from './types.ts';
