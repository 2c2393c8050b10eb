import { join } from 'node:path';
import { invalidFile } from '@uq/files/disk';
import type { Images } from '@uq/files/images';
import { openNpy } from '@uq/files/numpy';
import { checkChoice, checkNumber, readLabels } from '@uq/tensor-utils';
import type { LabelledImages } from '../images/batches.ts';
import { datasetFiles } from '../sets/catalog.ts';
import { CORRUPTED_SETS } from '../sets/corrupted.ts';

/**
 * Loads one corruption of an official corrupted test set. `CORRUPTED_SETS[name]` lists its corruptions.
 *
 * @param severity - From 1 to 5 for CIFAR-10-C. MNIST-C has only 1.
 */
export async function loadCorrupted(
  name: keyof typeof CORRUPTED_SETS,
  corruption: string,
  severity: number,
  dataDir: string | undefined,
): Promise<LabelledImages> {
  const { corruptions, severities, classNames, filesOf } = CORRUPTED_SETS[name];
  const [imageFile, labelFile] = filesOf(checkChoice('corruption', corruption, corruptions));
  checkNumber('severity', severity, { integer: true, min: 1, max: severities });
  datasetFiles(name, dataDir);
  const [pixels, labels] = await Promise.all(
    [imageFile, labelFile].map((file) => openNpy(join(dataDir ?? '', file))),
  );
  const [total, height, width, channels = 1] = pixels.shape;
  if (pixels.type !== 'u1' || !width || total % severities !== 0 || labels.shape[0] !== total) {
    throw invalidFile(
      imageFile,
      `does not hold a byte image for each row of ${labelFile}. Use the official files.`,
    );
  }
  const count = total / severities;
  const [images, classes] = await Promise.all(
    [pixels, labels].map((file) => file.read((severity - 1) * count, count)),
  );
  const data = images.data as Uint8Array;
  const inputs: Images = { data, shape: [count, height, width, channels] };
  return { inputs, labels: readLabels(classes.data, count, classNames.length, labelFile), classNames };
}
