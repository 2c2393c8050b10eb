import { calibrate } from '@uq/conformal';
import { readInputs, readOutputs } from '@uq/files';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { fileWith, folderWith, plainImage } from '#test-support/scratch';
import { CLASSES, csv, npy, sample } from '#test-support/user-files';

const { logits, labels } = sample();
const table = csv([['label', ...CLASSES], ...logits.map((row, i) => [CLASSES[labels[i]], ...row])]);

it('reads outputs that calibrate takes as they are', async () => {
  const { data, classes, notes } = await readOutputs(fileWith('a.csv', table));
  expect(calibrate(data, { classes }).toJSON()).toEqual(
    calibrate({ logits, labels }, { classes: CLASSES }).toJSON(),
  );
  expect(notes.join()).toContain('60 rows of logits');
});

it('reads the labels that uq logits wrote as positions, even where the classes are numbers', async () => {
  const outputs = fileWith('m.logits.npy', npy('f8', [60, 3], Float64Array.from(logits.flat())));
  const positions = fileWith('m.labels.npy', npy('f8', [60], Float64Array.from(labels)));
  const { data } = await readOutputs(outputs, { labels: positions, classes: '0,2,1' });
  expect(Array.from(data.labels)).toEqual(labels);
});

it('reads a folder of images', async () => {
  const image = await plainImage('red').png().toBuffer();
  const files = ['cat', 'dog'].flatMap((name) => [1, 2, 3].map((i) => [`${name}/${i}.png`, image]));
  const { inputs, labels, classes } = await readInputs(folderWith(Object.fromEntries(files)), { size: 2 });
  expect([inputs.shape, [...inputs.data.subarray(0, 3)]]).toEqual([
    [6, 2, 2, 3],
    [1, 0, 0],
  ]);
  expect([[...labels], classes]).toEqual([
    [0, 0, 0, 1, 1, 1],
    ['cat', 'dog'],
  ]);
});

it.each([{ label: 'y' }, { labelColumn: 0 }, { header: 'no' }, { input: 'scores' }])(
  'refuses the option %j',
  async (options) => {
    await expect(readOutputs(fileWith('a.csv', table), options)).rejects.toThrow(
      uqError('INVALID_OPTION', /./),
    );
  },
);
