import { describe, expect, it } from 'vitest';
import { checkOutput, codeBlocks, examples, installedPackages } from '../../scripts/support/examples.ts';

const page = (...lines: string[]) => lines.join('\n');

describe('codeBlocks', () => {
  it('finds blocks under any fence, in lists and in quotations', () => {
    const markdown = page(
      ...['```not a fence```', '~~~JS', 'a', '~~~'],
      ...['- item', '  ```ts title', '  b', '    c', '  ```'],
      ...['> ```', '> d', '> ```'],
      ...['````md', '```js', '```', '````'],
    );
    expect(codeBlocks(markdown.replaceAll('\n', '\r\n'))).toEqual([
      { language: 'js', code: 'a', line: 3 },
      { language: 'ts', code: 'b\n  c', line: 7 },
      { language: '', code: 'd', line: 11 },
      { language: 'md', code: '```js\n```', line: 14 },
    ]);
  });

  it('refuses a block that is never closed', () => {
    expect(() => codeBlocks(page('', '```js', 'a'))).toThrow('line 2 is never closed');
  });
});

describe('examples', () => {
  const outputs = (...lines: string[]) =>
    examples(page(...lines)).map(({ output }) => output.trim().split(/\s+/).join(' '));

  it('reads the output from comments beside and below console.log', () => {
    const code = ['f(); // no', 'console.log(1); // 1', '// no', 'console.log(g(2));', '// 2', '// 3'];
    expect(outputs('```js', ...code, '', '// no', '```')).toEqual(['1 2 3']);
  });

  it('reads it from a text block only if that comes straight after', () => {
    const [code, text] = [page('```ts', 'f();', '```'), page('```text', '4', '```')];
    expect(outputs(code, '', text, code, 'Prose.', text, code)).toEqual(['4', '', '']);
  });
});

describe('checkOutput', () => {
  it.each([
    ["[['cat'], ['dog', 'cat']]", "[\n  [ 'cat' ],\n  [ 'dog', 'cat' ]\n]\n"],
    ['{ coverage: 0.90…, … }', '{ coverage: 0.9012, meanSize: 2 }'],
    ['', ''],
  ])('takes %j for %j', (output, printed) => {
    expect(() => checkOutput({ output, line: 1 }, printed)).not.toThrow();
  });

  it.each([
    ['1 2', '12'],
    ['1', '1\n2'],
    ['0.5', '015'],
    ['0.9…', '0.9e-7'],
    ['', 'unstated'],
    ['1', ''],
  ])('does not take %j for %j', (output, printed) => {
    expect(() => checkOutput({ output, line: 7 }, printed)).toThrow('The example on line 7 states');
  });
});

it('reads the packages of an install line', () => {
  expect(installedPackages(page('```sh', 'npm i -D @uq/a b  # why', '```'))).toEqual(['@uq/a', 'b']);
  expect(installedPackages('npm i prose')).toEqual([]);
});
