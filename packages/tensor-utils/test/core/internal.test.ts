// What sibling packages share through the plain entry.
import { cacheFolder, firstWhere, groupRows, unitVector } from '@uq/tensor-utils';
import { expect, it } from 'vitest';

it('takes the first cache folder that is set, and asks for the home folder only then', () => {
  const noHome = (): string => expect.unreachable();
  expect(cacheFolder({ UQ_CACHE_DIR: 'mine', XDG_CACHE_HOME: '/xdg' }, noHome)).toBe('mine');
  expect(cacheFolder({ UQ_CACHE_DIR: '', XDG_CACHE_HOME: '/xdg', LOCALAPPDATA: 'C:' }, noHome)).toBe(
    '/xdg/uq',
  );
  expect(cacheFolder({ LOCALAPPDATA: 'C:' }, noHome)).toBe('C:/uq');
  expect(cacheFolder({}, () => '/user')).toBe('/user/.cache/uq');
});

it('bisects to either end, and beyond 32 bits', () => {
  const firsts = [0, 3, 7, 2 ** 40, Infinity].map((first) => firstWhere(3, 2 ** 50, (n) => n >= first));
  expect(firsts).toEqual([3, 3, 7, 2 ** 40, 2 ** 50]);
});

it('scales a copy to length 1, and leaves zeros', () => {
  expect([...unitVector(Object.freeze([3, -4]))]).toEqual([0.6, -0.8]);
  expect([...unitVector([0, 0])]).toEqual([0, 0]);
});

it('groups rows by every column, and tells a name from a number', () => {
  expect(groupRows(4, ['1', 1, '1', '1'], undefined, [0, 0, 0, 1])).toEqual([[0, 2], [1], [3]]);
});
