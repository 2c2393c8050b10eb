// Downloads the two models that the tests run, as a user's first call does.
import { join } from 'node:path';
import { hubFile, pretrained } from '@uq/backbones';
import { DEFAULT_TEXT_MODEL, embedTexts } from '@uq/embed';
import { writeWhole } from '@uq/files/disk';
import { textModelsFolder } from '../test-support/models.ts';

(await pretrained('resnet18')).dispose();
await embedTexts([]);
// The recipes that use transformers.js read the text model from a folder in that library's layout.
for (const name of ['config.json', 'tokenizer.json', 'tokenizer_config.json', 'onnx/model.onnx'])
  await writeWhole(
    join(textModelsFolder, DEFAULT_TEXT_MODEL, name),
    await hubFile({ repo: DEFAULT_TEXT_MODEL, name }),
  );
