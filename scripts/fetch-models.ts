// Downloads the two models that the tests run, as a user's first call does. Run install-transformers.ts first.
import { pretrained } from '@uq/backbones';
import { embedTexts } from '@uq/embed';
import { transformersFolder } from '../test-support/models.ts';

process.env.UQ_TRANSFORMERS = transformersFolder;
(await pretrained('resnet18')).dispose();
await embedTexts([]);
