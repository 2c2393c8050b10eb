import type { Suite } from '../tables/suite.ts';
import { dsuiSuite } from './dsui/index.ts';
import { ecpSuite } from './ecp/index.ts';
import { erelifmSuite } from './erelifm/index.ts';
import { gemSuite } from './gem/index.ts';

/** Every paper, in the order of the report. */
export const SUITES: readonly Suite[] = [ecpSuite, gemSuite, dsuiSuite, erelifmSuite];
