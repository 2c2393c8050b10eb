export { type Distance, finch } from './finch.ts';
export type { GroupInput } from './groups.ts';
export { addLabelNoise, type LabelNoiseOptions } from './noise.ts';
export { evaluateOpenSet, type OpenSetAnswers, type OpenSetEvaluation } from './open-set.ts';
export { type LabelPartition, type LossLog, type PartitionOptions, partitionByLoss } from './partition.ts';
export { type DomainSplit, type DomainSplitOptions, leaveOneDomainOut, type SplitPart } from './split.ts';
