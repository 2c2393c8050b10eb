import { readCorrections } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import type { Correction } from '@uq/report';
import type { Flags } from '../flags/flags.ts';
import { checkOfRow, pickRows, placeOfRow, type UserRows } from './user-rows.ts';

/** Labelled rows with the user's corrections in force. */
export interface CorrectedRows extends UserRows {
  labels: string[];
  /** The rows that the user has kept or relabelled. */
  confirmed: number[];
  applied: Correction[];
  /** The rows of `--test`, and those of them that are copies of these. */
  test?: UserRows & { shared: { row: number; trainingRow: number }[] };
}

/** Relabels and drops rows as `--corrections` says. A row is sought by its id and then by its place, and must be unchanged. */
export async function applyCorrections<Rows extends UserRows & { labels: string[] }>(
  all: Rows,
  { corrections, encoding }: Flags,
  classes: readonly string[] = [...new Set(all.labels)],
): Promise<Rows & CorrectedRows> {
  if (corrections === undefined) return { ...all, confirmed: [], applied: [] };
  const listed = await readCorrections(corrections, classes, { encoding, onNote: console.error });
  const byPlace = new Map(all.rows.map((_, k) => [placeOfRow(all, k).place, k]));
  // An id that several rows share names none of them.
  const byId = new Map<string, number | undefined>();
  for (const [k, id] of all.ids?.entries() ?? []) byId.set(id, byId.has(id) ? undefined : k);
  const decided = new Map<number, Correction>();
  for (const { source, place, id, given, action, label, check } of listed) {
    // A spreadsheet may have changed the id, but only a check can show that.
    const candidates = [id ? byId.get(id) : undefined, id && !check ? undefined : byPlace.get(place)];
    const k = candidates.find(
      (k) => k !== undefined && (check ? check === checkOfRow(all, k) : ['', all.labels[k]].includes(given)),
    );
    if (k === undefined)
      throw invalidFile(
        source,
        `does not match ${id || place || 'a row'} of ${all.name}, which has changed, moved or gone. Delete that line, or review the rows again.`,
      );
    if (decided.has(k)) throw invalidFile(source, `is the second correction of ${id || place}. Delete one.`);
    const outcome = action === 'keep' ? all.labels[k] : label;
    decided.set(k, {
      ...placeOfRow(all, k),
      given: all.labels[k],
      label: outcome,
      check: checkOfRow(all, k),
    });
  }
  const labels = all.labels.map((label, k) => decided.get(k)?.label ?? label);
  const kept = [...labels.keys()].filter((k) => !decided.has(k) || decided.get(k)?.label !== undefined);
  const confirmed = [...kept.keys()].filter((row) => decided.has(kept[row]));
  return { ...pickRows({ ...all, labels }, kept), confirmed, applied: [...decided.values()] };
}
