import {
  everyRow,
  type LabelledFlags,
  type LabelledOutputs,
  loadRows,
  openNewOutputs,
  readLabelledOutputs,
} from '@uq/files';
import { printable, progressLine } from '@uq/report';
import { pathArgument, readingFlags } from '../flags/reading-flags.ts';
import { checkOut, createNotes, writeResult } from '../terminal/output.ts';
import { compareMethods, type Protocol } from './compare-methods.ts';
import { type Findings, findingsText } from './findings.ts';
import { findingsPage } from './findings-page.ts';
import { measureDetection, measureModel } from './measure-outputs.ts';

/** The flags of `uq evaluate`. */
export interface EvaluateFlags extends LabelledFlags, Protocol {
  ood?: string;
  out: string;
  /** False for `--no-report`. */
  report: boolean;
  json?: boolean;
}

async function detection(
  path: string,
  outputs: LabelledOutputs,
  flags: EvaluateFlags,
  note: (text: string) => void,
): Promise<Findings['ood']> {
  const { kind, classes, name: source } = outputs;
  const expected = { kind, classes, columns: outputs.rows[0].length, raw: outputs.look === 'logits', source };
  const { encoding, header, sheet } = flags;
  // The name of an array or list holds for both files. Single columns are matched by their classes.
  const columns = /,|\.\./.test(flags.columns ?? '') || expected.columns === 1 ? undefined : flags.columns;
  const loaded = await loadRows(
    await openNewOutputs(path, expected, { encoding, header, sheet, columns, note }),
  );
  const rows = everyRow(loaded);
  return { file: loaded.table.name, rows: rows.length, scores: measureDetection(outputs, rows) };
}

/** `uq evaluate`: prints the findings, and writes them as a page. */
export async function evaluateFile(path: string, flags: EvaluateFlags): Promise<void> {
  const { alpha, splits, seed, out, report } = flags;
  if (report) checkOut(out, [path, flags.labels, flags.classes, flags.ood]);
  const note = createNotes();
  const outputs = await readLabelledOutputs(path, flags, note);
  const ood = flags.ood === undefined ? null : await detection(flags.ood, outputs, flags, note);
  const progress = progressLine();
  const comparison = compareMethods(outputs, { alpha, splits, seed }, (name) =>
    progress.show(`Trying ${name}`),
  );
  progress.clear();
  const findings: Findings = {
    format: '@uq/bench/evaluation',
    version: 1,
    file: outputs.name,
    rows: outputs.rows.length,
    classes: outputs.classCount,
    input: outputs.look,
    ...{ alpha, splits, seed },
    ...measureModel(outputs, seed),
    ...comparison,
    command: [
      'uq calibrate',
      pathArgument(path),
      ...readingFlags(flags),
      comparison.recommendation.flags,
      '--out predictor.json',
    ].join(' '),
    ood,
  };
  if (report) await writeResult(out, await findingsPage(findings));
  await writeResult(
    undefined,
    flags.json ? `${JSON.stringify(findings)}\n` : printable(findingsText(findings)),
  );
  if (report) note(`Wrote ${out}`);
}
