import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

it("prints what the README's example says", () => {
  const [, code] = /```js\n(.*?)\n```/s.exec(readFileSync(new URL('../README.md', import.meta.url), 'utf8'));
  // It starts in the repository, where `@uq/…` resolves to the source.
  const output = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', code], {
    cwd: new URL('../../..', import.meta.url),
    env: { ...process.env, FORCE_COLOR: '0' },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const [predicted, [near, far]] = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(predicted).toEqual([1, 1]);
  expect(near).toBeLessThan(10);
  expect(far).toBeGreaterThan(100);
});
