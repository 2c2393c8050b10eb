// The means that the paper prints. After each of Tables 2 to 4's rows come its significance marks, one for each column.

/** A row's values, and for each whether it differs significantly from DS-UI's: ✓, ×, or a blank. */
export type QuotedRow = readonly [values: readonly (number | null)[], marks?: string];

/** Accuracy, then AUROC and AUPR by Max.P. and Ent. */
export const TABLE_1 = {
  'K = 1': [[92.09, 91.27, 91.22, 46.14, 46.51]],
  'K = 2': [[92.12, 91.12, 91.11, 46.01, 46.76]],
  'K = 4': [[92.16, 91.97, 91.93, 49.76, 49.24]],
  'K = 8': [[92.64, 93.51, 93.48, 53.6, 53.25]],
  'K = 8, plain KL for Reg': [[92.28, 92.67, 92.74, 50.05, 50.3]],
  'K = 8, no Reg': [[92.36, 90.89, 90.88, 46.69, 47.24]],
  'K = 8, no negative term': [[92.57, 91.37, 91.32, 45.95, 46.81]],
  'K = 8, neither': [[92.36, 91.09, 91.03, 45.52, 46.37]],
} as const satisfies Record<string, QuotedRow>;

/** Accuracy on CIFAR-10, CIFAR-100, SVHN and TIM, each with VGG16 and ResNet18. */
export const TABLE_2 = {
  Baseline: [[91.76, 92.56, 70.46, 71.04, 95.25, 95.23, 46.13, 50.37], '✓✓✓✓✓✓✓✓'],
  'MC dropout': [[91.76, 92.56, 70.46, 71.04, 95.25, 95.23, 46.13, 50.37], '✓✓✓✓✓✓✓✓'],
  DPN: [[90.73, 91.98, 67.56, 69.8, 93.51, 93.98, null, null], '✓✓✓✓✓✓  '],
  RKL: [[92.25, 92.37, 70.58, 71.62, 94.95, 95.09, 45.21, 50.31], '×✓××✓✓✓✓'],
  'SDE-Net': [[null, 92.15, null, 52.52, null, 95, null, null], ' ✓ ✓ ✓  '],
  'DS-UI': [[92.64, 93.09, 71.39, 71.94, 95.71, 95.94, 46.83, 52.02]],
} as const satisfies Record<string, QuotedRow>;

/** AUROC and AUPR by Max.P. and Ent., on CIFAR-10 (6 + 4 classes) and then on TIM (20 + 180). */
export const TABLE_3 = {
  'MC dropout': [[66.88, 66.61, 54.89, 54.22, 65.09, 64.6, 93.28, 92.98], '✓✓✓✓✓✓✓✓'],
  RKL: [[76.47, 76.58, 65.49, 66.42, 70.3, 70.89, 93.85, 93.97], '✓✓××✓✓✓✓'],
  'SDE-Net': [[77.02, 77.94, 64.57, 66.53, 65.68, 66.95, 93.51, 93.71], '✓✓✓×✓✓✓✓'],
  'G-OpenMax': [[67.5, null, null, null, 58, null, null, null], '✓   ✓   '],
  C2AE: [[71.1, null, null, null, 58.1, null, null, null], '✓   ✓   '],
  GDOSR: [[80.7, null, null, null, 60.8, null, null, null], '×   ✓   '],
  'DS-UI': [[81.02, 81.34, 66.26, 67.26, 72.27, 73.1, 94.9, 95.11]],
} as const satisfies Record<string, QuotedRow>;

/** AUROC and AUPR by Max.P. and Ent., CIFAR-100 against uniform noise. */
export const TABLE_4 = {
  Baseline: [[84.2, 86.7, 74.14, 77.18], '✓✓✓✓'],
  'MC dropout': [[82.39, 84.11, 78.24, 79.07], '✓✓✓✓'],
  DPN: [[88.99, 90.35, 82.67, 83.55], '✓✓✓✓'],
  RKL: [[87.64, 88.61, 79.44, 80.17], '✓✓✓✓'],
  'SDE-Net': [[97.44, 98.13, 93.68, 94.46], '××××'],
  'DS-UI': [[97.43, 97.5, 91.76, 91.72]],
} as const satisfies Record<string, QuotedRow>;
