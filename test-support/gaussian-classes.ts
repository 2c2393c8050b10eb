import { createRandom } from '@uq/tensor-utils';

/** Gaussian classes of unit spread, whose centres have the spread `separation`. The result draws so many rows of each. */
export function gaussianClasses(classes: number, width: number, separation: number) {
  const random = createRandom(0);
  const centres = Array.from({ length: classes }, () =>
    Array.from({ length: width }, () => separation * random.normal()),
  );
  return (perClass: number) => {
    const labels = Array.from({ length: classes * perClass }, (_, row) => row % classes);
    return {
      inputs: labels.map((label) => centres[label].map((centre) => centre + random.normal())),
      labels,
    };
  };
}
