// The pretrained networks beside timm and transformers. Arguments choose sections; the default is all.
import { existsSync } from 'node:fs';
import { checkChoice } from '@uq/tensor-utils';
import { sharedData } from '../../test-support/optional.ts';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { checkTargets, type Target } from '../support/report.ts';
import { compareFeatures, compareTop1 } from './agreement.ts';
import { compareFineTuning } from './fine-tuning.ts';
import { measureMemory } from './memory.ts';
import { compareThroughput } from './throughput.ts';

const withPeer = (compare: (peer: Peer) => Promise<Target[]>) => async () => {
  const peer = await startPeer('timm and transformers', new URL('torch_peer.py', import.meta.url));
  if (!peer) return [];
  console.log(`${peer.version}\n`);
  return compare(peer).finally(peer.close);
};

const SECTIONS: Record<string, () => Target[] | Promise<Target[]>> = {
  features: withPeer(compareFeatures),
  'top-1': withPeer(compareTop1),
  throughput: withPeer(compareThroughput),
  memory: measureMemory,
  'fine-tuning': compareFineTuning,
};

const known = Object.keys(SECTIONS);
const asked = process.argv.slice(2).map((name) => checkChoice('The section', name, known));
if (!existsSync(sharedData)) console.log(`Not measured. ${sharedData} does not exist. Set UQ_DATA.`);
else for (const name of asked.length > 0 ? asked : known) checkTargets(await SECTIONS[name]());
