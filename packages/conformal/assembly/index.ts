// The SIMD twin of src/engine/javascript-kernel.ts. src/engine/kernel.ts says what each function computes.

export { estimate } from './estimate';
export { joinPowers, splitPowers } from './exponentiate';
export { layOut } from './layout';
export { rank } from './rank';
export { hash, positiveSum, scan } from './reduce';
