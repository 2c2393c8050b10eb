/** The paper's name for each of its five scores, in the order of its Table 11. */
export const SCORE_NAMES = {
  maxProbability: 'MAXP',
  vacuity: 'α₀',
  energy: 'Energy',
  entropy: 'Entropy',
  mutualInformation: 'MI',
};
