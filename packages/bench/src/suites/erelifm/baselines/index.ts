import type { Layer } from '@uq/tensor-utils/nn';
import type { Classifier, ClassifierOptions } from '@uq/tensor-utils/train';

/** A baseline of EReLiFM's tables. Reading it does not load TensorFlow.js. */
interface BaselineEntry {
  /** Its rows in the tables, each with the score, from 0 to 1, whose complement is that row's confidence. */
  rows: Record<string, string>;
  /** The operations of its step, as a multiple of plain training's, and how many backbones it has. */
  passes: number;
  networks: number;
  /** Raise this, from 2 on, when a change to this baseline changes its results. Only its own stored runs are then redone. */
  revision?: number;
  /** `backbone` makes a fresh network at each call. `fit` takes images from 0 to 1, `columns: { domain }` and `validation`. */
  create(options: { classes: number; warmup?: number; backbone(): Promise<Layer> }): Promise<Classifier>;
}

type Method = new (options: ClassifierOptions) => object;

function entry(name: string, passes: number, load: () => Promise<Method>, networks = 1): BaselineEntry {
  return {
    rows: { [name]: 'maxProbability' },
    passes,
    networks,
    async create({ backbone, ...options }) {
      const [Chosen, { Branches }] = await Promise.all([load(), import('./shared/baseline.ts')]);
      class Named extends Chosen {
        static readonly method = name.toLowerCase();
      }
      const members: Layer[] = [];
      while (members.length < networks) members.push(await backbone());
      const whole = networks > 1 ? new Branches(members) : members[0];
      return new Named({ ...options, backbone: whole }) as Classifier;
    },
  };
}

/** A baseline with a row for each of its two heads. */
function withBothHeads(...[name, ...rest]: Parameters<typeof entry>): BaselineEntry {
  return { ...entry(name, ...rest), rows: { [`${name}-cls`]: 'maxProbability', [`${name}-bcls`]: 'binary' } };
}

/** The baselines, in the order of the paper's tables. */
export const BASELINES: Record<string, BaselineEntry> = {
  tcl: { ...entry('TCL', 3, async () => (await import('./tcl.ts')).Tcl), revision: 2 },
  npn: entry('NPN', 2, async () => (await import('./npn.ts')).Npn),
  badlabel: entry('BadLabel', 2.7, async () => (await import('./badlabel.ts')).BadLabel, 2),
  disc: entry('DISC', 3, async () => (await import('./disc.ts')).Disc),
  lsl: entry('LSL', 2.3, async () => (await import('./lsl.ts')).Lsl),
  plm: entry('PLM', 1.3, async () => (await import('./plm.ts')).Plm, 2),
  arpl: entry('ARPL', 1, async () => (await import('./arpl.ts')).Arpl),
  mldg: entry('MLDG', 1, async () => (await import('./mldg.ts')).Mldg),
  swad: entry('SWAD', 1, async () => (await import('./swad.ts')).Swad),
  mixstyle: entry('MixStyle', 1, async () => (await import('./mixstyle.ts')).MixStyle),
  medic: withBothHeads('MEDIC', 1, async () => (await import('./medic.ts')).Medic),
  'ebil-hads': withBothHeads('EBiL-HaDS', 3, async () => (await import('./ebil-hads.ts')).EbilHads, 3),
  hyprometa: {
    ...entry('HyProMeta', 3, async () => (await import('./hyprometa.ts')).HyProMeta),
    rows: { HyProMeta: 'unknown' },
    revision: 2,
  },
};

/** The baselines that distort or crop their images. On features their `fit` needs `views`: those of such copies of each row. */
export const NEEDS_VIEWS = ['tcl', 'npn', 'disc', 'lsl', 'plm'];

/** The baselines that keep the mistakes of a network that has learnt too little when their warm-up ends. */
export const SELF_TRAINING = ['tcl', 'npn', 'badlabel', 'plm'];
