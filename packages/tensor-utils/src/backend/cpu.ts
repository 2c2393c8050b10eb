import { setBackend } from '@tensorflow/tfjs-core';
import type { Engine } from './shared/engine.ts';

/** Plain JavaScript, which runs anywhere. */
export const cpu: Engine = {
  tfjsName: 'cpu',
  remedy: 'It needs the package @tensorflow/tfjs-backend-cpu',
  async start() {
    await import('@tensorflow/tfjs-backend-cpu');
    await setBackend('cpu');
    return 'CPU, plain JavaScript';
  },
  avgPoolGradientCountsPadding: true,
};
