/** What a model's numbers are. */
export type OutputKind = 'logits' | 'probabilities';
