// Each file is written from one sample under a tool's own headings, so the expected values are the sample's own.

import { streamOutputs } from '@uq/files';
import { argmax } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { collect, fileWith } from '#test-support/scratch';
import { csv, jsonLines, read, sample } from '#test-support/user-files';

const NAMES = ['ash', 'elm', 'red oak'];
const { logits, labels, probabilities } = sample(90);
const top = logits.map(argmax);
const truth = (i: number) => NAMES[labels[i]];
const predicted = (i: number) => NAMES[top[i]];
const table = (header: readonly unknown[], row: (i: number) => unknown[]) =>
  csv([header, ...labels.map((_, i) => row(i))]);
const expected = { rows: probabilities, labels, classes: NAMES };

describe('the columns of the classes', () => {
  it.each([
    '.pred_%',
    'prediction_score_%',
    '% (prob)',
    'P(%)',
    'my model: % [v2]',
    'out%',
    'distribution_%',
  ])('are found under %s, among others', async (form) => {
    const header = [
      'Sepal.Length',
      '.pred_class',
      ...NAMES.map((name) => form.replace('%', name)),
      'Species',
      'id',
    ];
    const text = table(header, (i) => [i / 7, predicted(i), ...probabilities[i], truth(i), 'Fold1']);
    expect(await read('a.csv', text)).toMatchObject(expected);
  });

  it("are found under R's dots, with caret's obs, and by labels from another file", async () => {
    const caret = table(['""', 'pred', 'obs', 'ash', 'elm', 'red.oak'], (i) => [
      `"${i}"`,
      predicted(i),
      truth(i),
      ...probabilities[i],
    ]);
    expect(await read('a.csv', caret)).toMatchObject({ rows: probabilities, labels });
    const text = table(['price', ...NAMES.map((name) => `${name}_z`)], (i) => [i / 7, ...logits[i]]);
    const flags = { labels: fileWith('y.txt', labels.map((_, i) => truth(i)).join('\n')) };
    expect(await read('a.csv', text, flags)).toMatchObject({ ...expected, rows: logits });
  });

  it('go by their numbers, beside numbered features and one-hot labels', async () => {
    const header = ['x0', 'x1', 'x2', 'is_0', 'is_1', 'is_2', '2_prob', '0_prob', '1_prob', 'y'];
    const row = (i: number) => [
      ...logits[i],
      ...[0, 1, 2].map((k) => Number(k === labels[i])),
      ...[2, 0, 1].map((k) => probabilities[i][k]),
      labels[i],
    ];
    expect(await read('a.csv', table(header, row))).toMatchObject({ ...expected, classes: undefined });
  });

  it('are asked for where two models stand side by side, with a flag that works', async () => {
    const header = ['label', ...['a', 'b'].flatMap((model) => NAMES.map((name) => `${model}_${name}`))];
    const text = table(header, (i) => [truth(i), ...probabilities[i], ...probabilities[89 - i]]);
    await expect(read('a.csv', text)).rejects.toThrow('as in --columns 2..4.');
    expect(await read('a.csv', text, { columns: '2..4' })).toMatchObject(expected);
    await expect(read('a.csv', text.replace(/\b[ab]_/g, ''))).rejects.toThrow('two columns for "ash"');
  });

  it('may share a name, which then means the likelier', async () => {
    const classes = ['crane', 'heron', 'crane'];
    const byPlace = await read(
      'a.csv',
      table(['label', ...classes], (i) => [labels[i], ...logits[i]]),
    );
    expect(byPlace).toMatchObject({ rows: logits, labels, classes });
    const byName = await read(
      'a.csv',
      table(['label', ...classes], (i) => [classes[labels[i]], ...logits[i]]),
    );
    expect(byName.labels).toEqual(
      labels.map((label, i) => (label === 1 ? 1 : 2 * Number(logits[i][2] > logits[i][0]))),
    );
  });

  it.each([
    ['inst#,actual,predicted,error,distribution,,,width', ',', ',1.5'],
    ['    inst#     actual  predicted error distribution (width)', '   ', ' (1.5)'],
  ])("are found below Weka's %s", async (header, gap, end) => {
    const starred = (i: number) =>
      probabilities[i].map((p, k) => `${k === top[i] ? '*' : ''}${p}`.toUpperCase()).join();
    const row = (i: number) => [
      i + 1,
      `${labels[i] + 1}:'${truth(i)}'`,
      `${top[i] + 1}:${predicted(i)}`,
      top[i] === labels[i] ? '' : '+',
      starred(i),
    ];
    const text = `\n=== Predictions on test data ===\n\n${header}\n${labels.map((_, i) => row(i).join(gap) + end).join('\n')}\n\n=== Summary ===\nKappa 0.7`;
    expect(await read('a.txt', text)).toMatchObject(expected);
  });
});

describe('the column of the truth', () => {
  const withBoth = (first: string, second: string, other = predicted) =>
    table([first, second, ...NAMES], (i) => [other(i), truth(i), ...probabilities[i]]);

  it.each([
    ['label', 'true_label'],
    ['Label', 'target'],
    ['class', 'actual'],
    ['y_true', 'label'],
  ])('is not %s, which is the prediction, but %s', async (first, second) => {
    const found = read('a.csv', withBoth(first, second));
    if (first === 'y_true') await expect(found).rejects.toThrow('--label-column');
    else expect(await found).toMatchObject(expected);
  });

  it.each([
    ['Label', 'Purchase', predicted],
    ['label', 'true_label', (i: number) => NAMES[(labels[i] + Number(i % 9 === 0)) % 3]],
  ])('is asked for between %s and %s', async (first, second, other) => {
    const text = withBoth(first, second, other);
    await expect(read('a.csv', text)).rejects.toThrow(
      `"${first}", "${second}", and any of them could be the true class`,
    );
    expect(await read('a.csv', text, { labelColumn: second })).toMatchObject(expected);
  });

  it('is settled alike in JSON, and in a file of labels', async () => {
    const lists = { labels: top, y_true: labels };
    expect((await read('a.json', JSON.stringify({ ...lists, logits }))).labels).toEqual(labels);
    expect(
      (await read('a.csv', csv(logits), { labels: fileWith('y.json', JSON.stringify(lists)) })).labels,
    ).toEqual(labels);
  });

  it('ignores a namesake that has nothing to do with the outputs, and warns of a perfect model', async () => {
    expect(
      await read(
        'a.csv',
        withBoth('class', 'label', (i) => String(Math.floor(i / 30))),
      ),
    ).toMatchObject(expected);
    const alone = await read(
      'a.csv',
      table(['label', ...NAMES], (i) => [predicted(i), ...probabilities[i]]),
    );
    expect(alone.notes).toContain('right in all 90 rows');
  });
});

describe('one column of scores', () => {
  const two = sample(90, 2);
  const [first, second] = [0, 1].map((k) => two.probabilities.map((row) => [row[k]]));
  const lone = (heading: string, scores: number[][], names: unknown[] = [0, 1]) =>
    table(['truth', heading], (i) => [names[two.labels[i]], scores[i][0]]);
  const flipped = two.labels.map((label) => 1 - label);

  it.each([
    ['score', second, [0, 1], undefined],
    ['0', second, [0, 1], undefined],
    ['.pred_0', first, [0, 1], ['1', '0']],
    ['score', first, [0, 1], ['1', '0']],
    ['p1', first, [1, 2], ['2', '1']],
    ['score', second, ['ham', 'spam'], ['ham', 'spam']],
    ['P(ham)', first, ['ham', 'spam'], ['spam', 'ham']],
  ])(
    'under %s is the score of the class that its name or the rows show (%#)',
    async (heading, rows, names, classes) => {
      expect(await read('a.csv', lone(heading, rows, names))).toMatchObject({
        rows,
        classes,
        labels: rows === first ? flipped : two.labels,
      });
    },
  );

  it('is asked about where its name and the rows disagree, or neither tells', async () => {
    await expect(read('a.csv', lone('p_0', second))).rejects.toThrow('as in --classes 0,1');
    expect(await read('a.csv', lone('p_0', second), { classes: '0,1' })).toMatchObject({
      labels: two.labels,
      classes: undefined,
    });
    const unrelated = first.map((_, i) => [(i >> 1) / 50]);
    await expect(read('a.csv', lone('score', unrelated, ['a', 'b']))).rejects.toThrow('as in --classes a,b');
  });

  const sure = (i: number) => [argmax(two.logits[i]), Math.max(...two.probabilities[i])];
  const nearly = two.probabilities.map((row) => row.map((p) => expect.closeTo(p, 12)));
  const pycaret = table(['age', 'bmi', 'target', 'prediction_label', 'prediction_score'], (i) => [
    i / 7,
    i / 9,
    two.labels[i],
    ...sure(i),
  ]);

  it('of the predicted class becomes both columns, in later files too', async () => {
    expect(await read('a.csv', pycaret)).toMatchObject({ rows: nearly, labels: two.labels });
    const later = (text: string, columns: number) =>
      streamOutputs(fileWith('b.csv', text), {
        kind: 'probabilities',
        columns,
        raw: false,
        source: 'p.json',
      });
    expect(
      (await collect((await later(pycaret, 2)).batches))
        .flatMap(({ rows }) => rows)
        .map((values) => [...values]),
    ).toEqual(nearly);
    await expect(later(pycaret, 1)).rejects.toThrow('predicted class');
    await expect(later(lone('.pred_0', first), 1)).rejects.toThrow('takes the score of the class "1"');
  });

  it('of the predicted class is refused without the prediction, or among three classes', async () => {
    const text = table(['Purchase', 'Label', 'Score'], (i) => [two.labels[i], ...sure(i)]);
    await expect(read('a.csv', text)).rejects.toThrow('name the truth with --label-column');
    expect(await read('a.csv', text, { labelColumn: 'Purchase' })).toMatchObject({
      rows: nearly,
      labels: two.labels,
    });
    const three = table(['target', 'prediction_label', 'prediction_score'], (i) => [
      truth(i),
      predicted(i),
      Math.max(...probabilities[i]),
    ]);
    await expect(read('a.csv', three)).rejects.toThrow('raw_score=True');
  });
});

describe('what models emit', () => {
  const ranked = (i: number) => [0, 1, 2].sort((a, b) => logits[i][b] - logits[i][a]);
  const answer = (i: number) => ({
    sequence: 'text',
    labels: ranked(i).map((k) => NAMES[k]),
    scores: ranked(i).map((k) => probabilities[i][k]),
  });

  it('zero-shot answers, whose labels are no truth and have no order', async () => {
    for (const row of [
      (i: number) => ({ ...answer(i), label: truth(i) }),
      (i: number) => ({ output: answer(i), gold: truth(i) }),
    ])
      expect(await read('a.jsonl', jsonLines(labels.map((_, i) => row(i))))).toMatchObject(expected);
    const numbered = jsonLines(labels.map((label, i) => ({ ...answer(i), label })));
    await expect(read('a.jsonl', numbered)).rejects.toThrow('give their order with --classes');
    expect(await read('a.jsonl', numbered, { classes: NAMES.join() })).toMatchObject(expected);
  });

  const tokens = (i: number) => [
    ...ranked(i)
      .map((k, place) => ({
        token: ` ${NAMES[k].toUpperCase()}`,
        logprob: place < 2 ? Math.log(probabilities[i][k] / 2) : -9999,
      }))
      .slice(0, 2 + (i % 2)),
    { token: 'The', logprob: Math.log(0.5) },
  ];
  it.each<(i: number) => object>([
    (i) => ({ top_logprobs: tokens(i) }),
    (i) => ({ top_logprobs: [Object.fromEntries(tokens(i).map(({ token, logprob }) => [token, logprob]))] }),
    (i) => ({
      usage: { total: 9 },
      choices: [{ logprobs: { content: [{ ...tokens(i)[0], top_logprobs: tokens(i) }] } }],
    }),
  ])('top_logprobs in form %#, with the absent classes masked', async (form) => {
    const rows = probabilities.map((row, i) =>
      row.map((p, k) =>
        k === ranked(i)[2] ? -Infinity : expect.closeTo(Math.log(p / (1 - row[ranked(i)[2]])), 9),
      ),
    );
    const found = await read('a.jsonl', jsonLines(labels.map((_, i) => ({ label: truth(i), ...form(i) }))));
    expect(found).toMatchObject({ ...expected, rows, appearance: 'log-probabilities' });
  });

  it('probabilities in 8 bits', async () => {
    const wide = sample(90, 10);
    const steps = wide.probabilities.map((row) => row.map((p) => Math.floor(256 * p)));
    const text = (unit: number) =>
      table(['label', ...steps[0].keys()], (i) => [wide.labels[i], ...steps[i].map((step) => step / unit)]);
    expect(await read('a.csv', text(256))).toMatchObject({
      appearance: 'probabilities',
      labels: wide.labels,
    });
    await expect(read('a.csv', text(1))).rejects.toThrow('divide them by 256');
  });
});
