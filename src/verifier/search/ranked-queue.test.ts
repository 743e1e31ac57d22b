import { expect, test } from 'vitest';
import { RankedQueue } from './ranked-queue.ts';

test('items come by rank and then by age, also those that are added meanwhile', () => {
  const queue = new RankedQueue();
  for (const [item, rank] of Object.entries({ d: 7, a: 2, c: 2 })) queue.add(item, rank);
  let order = '';
  for (const item of queue) {
    order += item;
    if (item === 'a') queue.add('b', 0);
  }
  expect(order).toBe('abcd');
});
