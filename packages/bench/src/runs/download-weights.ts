import { isDataMissing } from './all-files.ts';
import type { Plan } from './plan.ts';

/** Tries to download the weights that are all that some jobs lack, and says whether the plan should be made again. */
export async function downloadWeights(plan: Plan, say: (message: string) => void): Promise<boolean> {
  let gained = false;
  for (const name of new Set([...plan.values()].flatMap((one) => ('weights' in one && one.weights) || []))) {
    try {
      gained = (await (await import('@uq/backbones')).hasCachedWeights(name, true)) || gained;
    } catch (error) {
      if (!isDataMissing(error)) throw error;
      say(error.message);
    }
  }
  return gained;
}
