import { clusters } from './synthetic.ts';

const shape = { width: 8, separation: 6 };

export const train = clusters(300, 0, shape);
export const heldOut = clusters(100, 1, shape);
/** The centre of class 0, and a row far from every class. */
export const familiar = [6, 0, 0, 0, 0, 0, 0, 0];
export const strange = [0, 0, 0, 0, 0, 0, 20, -20];
