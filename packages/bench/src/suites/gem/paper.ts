// The means that the paper prints, row by row.
import type { PrintedTable } from '../shared/cells.ts';

/** AUPR, aleatoric then epistemic, against KMNIST, Fashion-MNIST, SVHN and CIFAR-100. */
export const TABLE_1: PrintedTable = {
  Dropout: [94, null, 96.56, null, 51.39, null, 45.57, null],
  'KL-PN': [92.97, 93.39, 98.14, 98.16, 43.96, 43.23, 61.41, 61.53],
  EDL: [97.02, 96.31, 98.1, 97.84, 78.87, 79.32, 84.3, 84.8],
  'RKL-PN': [60.76, 53.76, 78.45, 72.18, 53.61, 49.37, 55.42, 54.74],
  PostNet: [95.75, 94.59, 97.72, 97.24, 80.21, 77.71, 81.96, 82.06],
  'I-EDL': [98.34, 98.33, 98.86, 98.86, 86.32, 85.92, 85.55, 84.84],
  DAEDL: [99.9, 99.92, 99.83, 99.87, 85.5, 85.54, 88.16, 88.19],
  'R-EDL': [null, 98.69, null, 99.29, 85, 85, 87.72, 87.73],
  'CEDL+': [99.88, 99.89, 98.17, 98.1, 89.3, 89.16, 79.57, 77.16],
  LTS: [98.17, 99.94, 99.65, 99.8, 78.63, 80.64, 71.23, 85.33],
  'Re-EDL': [null, 99.03, null, 99.65, 87.84, 89.89, 87.57, 88.3],
  'GEM-CORE': [99.93, 99.9, 99.99, 99.97, 89.87, 87.8, 89.35, 84],
  'GEM-MIX': [99.94, 99.94, 99.99, 99.96, 88.8, 90.6, 84.98, 84.46],
  'GEM-FI': [99.95, 99.96, 99.99, 99.99, 91.27, 92.59, 90.3, 90.2],
};

/** Accuracy, misclassification AUPR and Brier × 100. */
export const TABLE_2: PrintedTable = {
  Dropout: [82.84, 97.15, 27.15],
  'KL-PN': [27.46, 50.61, 87.28],
  'RKL-PN': [64.76, 86.11, 54.73],
  PostNet: [84.85, 97.76, 22.84],
  EDL: [83.55, 97.86, 23.38],
  'I-EDL': [89.2, 98.72, 35.2],
  DAEDL: [91.11, 99.08, 14.27],
  'CEDL+': [93.07, 98.82, 15.02],
  LTS: [93.13, 98.87, 14.97],
  'R-EDL': [90.09, 98.98, 18.15],
  'Re-EDL': [90.13, 98.81, 14.95],
  'GEM-CORE': [93.34, 99.87, 1.27],
  'GEM-MIX': [93.27, 99.93, 6.97],
  'GEM-FI': [93.75, 99.94, 6.81],
};

/** By the switches that are on: accuracy, misclassification AUPR, then the last four columns of Table 1. */
export const TABLE_3: PrintedTable = {
  None: [83.55, 97.86, 78.87, 79.12, 84.3, 84.18],
  SN: [91, 99.2, 85.5, 85.2, 87, 86.5],
  'SN + CORE': [93.34, 99.87, 89.87, 87.8, 89.35, 84],
  'SN + CORE + MIX': [93.27, 99.93, 88.8, 90.6, 84.98, 84.46],
  'SN + CORE + MIX + FI-Reg': [93.4, 89.68, 93.09, 87.78, 85.01, 80.14],
  'SN + CORE + MIX + FI-Mod': [93.5, 87.35, 90.6, 75.38, 84.25, 71.77],
  'SN + CORE + MIX + FI-Reg + FI-Mod': [93.6, 84.42, 90.5, 75.01, 84.11, 72.03],
  'SN + CORE + MIX + FI-Reg + FI-Mod + EBM': [93.7, 91.16, 93.95, 94.93, 86.26, 87.37],
  'SN + CORE + MIX + FI-Reg + FI-Mod + EBM + UNC': [93.75, 99.93, 91.27, 92.59, 90.3, 90.2],
  'CORE + MIX + FI-Reg + FI-Mod + EBM + UNC': [92.1, 85.92, 92.23, 78.64, 83.8, 72.44],
};

/** AUROC, in the columns of Table 1. */
export const TABLE_7: PrintedTable = {
  Dropout: [93.5, null, 96.1, null, 50.82, null, 44.9, null],
  'KL-PN': [92.5, 92.9, 97.8, 97.85, 43.5, 42.8, 60.85, 61],
  EDL: [96.55, 95.8, 97.75, 97.5, 81.06, 81.5, 80.63, 80.9],
  'RKL-PN': [60.2, 53.2, 77.9, 71.7, 53.1, 48.9, 54.9, 54.2],
  PostNet: [95.25, 94.1, 97.4, 96.9, 79.75, 77.2, 81.5, 81.6],
  'I-EDL': [97.9, 97.85, 98.5, 98.5, 86.79, 86.4, 82.15, 81.9],
  DAEDL: [99.85, 99.88, 99.8, 99.83, 89.24, 89.3, 86.04, 86.1],
  'R-EDL': [null, 98.2, null, 99, 86.78, 86.78, 85.8, 85.85],
  'CEDL+': [99.8, 99.82, 98.7, 98.68, 92.5, 92.55, 78.9, 76.5],
  LTS: [97.7, 99.9, 99.5, 99.7, 78.1, 92, 70.7, 84.8],
  'Re-EDL': [null, 98.7, null, 99.55, 89.72, 92.19, 86.67, 86.65],
  'GEM-CORE': [99.93, 99.62, 99.99, 99.77, 94.75, 94.36, 87.3, 83.63],
  'GEM-MIX': [99.93, 99.93, 99.99, 99.98, 93.05, 81.29, 83.97, 74.6],
  'GEM-FI': [99.94, 99.95, 99.99, 99.99, 93.65, 95.09, 88.06, 89.06],
};

/** AUPR against MNIST-C, then against CIFAR-10-C at each severity. */
export const TABLE_8: PrintedTable = {
  MAXP: [78.54, 56.39, 61.88, 65.86, 69.91, 75.01],
  EDL: [82.75, 54.76, 59.01, 62.46, 65.87, 70.21],
  'I-EDL': [86.06, 56.33, 61.52, 65.44, 69.45, 74.56],
  DAEDL: [92.43, 57.89, 63.23, 67.53, 72.21, 77.74],
  'GEM-CORE': [87.14, 54.87, 58.09, 60.61, 63.46, 68.1],
  'GEM-MIX': [86.42, 54.45, 57.54, 59.84, 62.48, 66.98],
  'GEM-FI': [90.36, 55.88, 59.39, 61.93, 65, 69.97],
};

/** ECE, Brier × 100, misclassification AUPR and mean AUROC. */
export const TABLE_9: PrintedTable = {
  TS: [1.06, 18.44, 98.89, 82.07],
  EDL: [11.56, 27.34, 98.74, 82.32],
  'I-EDL': [44.35, 59.73, 98.71, 82.01],
  DAEDL: [7.22, 14.27, 99.08, 88.19],
  'R-EDL': [3.47, 18.15, 98.98, 83.73],
  'Re-EDL': [5.72, 14.95, 98.81, 85.46],
  'GEM-CORE': [1.94, 1.27, 99.22, 88.72],
  'GEM-MIX': [2.8, 6.97, 99.43, 88.23],
  'GEM-FI': [2.42, 6.81, 99.94, 89.3],
};

/** ECE, NLL and Brier × 100, each before and after scaling, then the temperature. */
export const TABLE_10: PrintedTable = {
  'GEM-CORE': [1.94, 0.76, 0.2603, 0.2553, 1.27, 1.23, 1.18],
  'GEM-MIX': [2.8, 3.04, 0.27, 0.2697, 6.97, 6.96, 1.01],
  'GEM-FI': [2.42, 2.7, 0.2133, 0.2189, 6.81, 6.63, 0.95],
};

/** By OOD set: accuracy, then AUPR and AUROC of MAXP, α₀, energy, entropy and MI. */
export const TABLE_11: PrintedTable = {
  kmnist: [98.78, 99.95, 99.96, 99.97, 99.98, 99.99, 99.94, 99.93, 99.97, 99.98, 99.99],
  fashion: [98.78, 99.99, 99.99, 99.99, 99.98, 99.99, 99.99, 99.99, 99.98, 99.98, 99.99],
  svhn: [93.75, 91.27, 92.59, 91.35, 92.16, 93.06, 93.65, 95.09, 94.03, 94.83, 95.41],
  cifar100: [93.75, 90.3, 90.2, 90.5, 90.75, 89.6, 88.06, 89.06, 88.46, 88.94, 89.22],
  tiny: [93.47, 89.23, 89.68, 89.48, 89.78, 90.37, 88.06, 89.82, 88.51, 89.04, 89.93],
};

/** By the number of heads: accuracy, then the last four columns of Table 1. */
export const TABLE_12: PrintedTable = {
  'K = 3': [93.75, 91.27, 92.59, 90.3, 90.2],
  'K = 4': [91.71, 90.7, 92.03, 89.04, 87.63],
  'K = 5': [92.62, 90.62, 92.54, 90.28, 90.15],
};

/** Millions of parameters in the backbone and beyond it, and milliseconds a batch on an RTX 3090. */
export const TABLE_13: PrintedTable = {
  Softmax: [11.2, 0, 4.1],
  EDL: [11.2, 0, 4.2],
  'GEM-CORE': [11.2, 1.3, 4.8],
  'GEM-MIX': [11.2, 1.5, 5.3],
  'GEM-FI': [11.2, 1.5, 5.5],
};

/** The paper's name for each of its five scores, in the order of its Table 11. */
export const SCORE_NAMES = {
  maxProbability: 'MAXP',
  vacuity: 'α₀',
  energy: 'Energy',
  entropy: 'Entropy',
  mutualInformation: 'MI',
};
