import type { BackendName } from '@uq/tensor-utils/backend';
import type { Target } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import type { Growth } from './long-run.ts';

/** What 2,000 steps add to the tensor count and to the memory of a process that does nothing else. */
export function measureMemory(backend: BackendName): Target[] {
  const { tensors, megabytes, replayed } = runAlone<Growth>(new URL('long-run.ts', import.meta.url), backend);
  const [start, peak] = megabytes;
  return [
    ...(backend === 'native'
      ? [{ name: 'native, steps replayed', measured: replayed, atLeast: 2000, unit: '' }]
      : []),
    {
      name: `${backend}, tensors added to ${tensors[0]}`,
      measured: tensors[1] - tensors[0],
      atMost: 0,
      unit: '',
    },
    {
      name: `${backend}, memory added to ${start.toFixed(0)} MB`,
      measured: 100 * (peak / start - 1),
      atMost: 10,
      unit: '%',
    },
  ];
}
