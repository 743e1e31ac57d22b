import { expect, test } from 'vitest';
import { writeTime, writeTimeLeft } from './write-time.ts';

test.each([
  [59, 'under a minute'],
  [60, '1 minute'],
  [7199, '1 hour 59 minutes'],
  [86_400 + 1800, '1 day'],
  [14 * 86_400 - 1, '13 days 23 hours'],
])('%i seconds are %s', (seconds, text) => expect(writeTimeLeft(seconds)).toBe(text));

test('a time that a stranger’s packet names need not be a date', () => {
  expect(writeTime(2 ** 63)).toBe('a date too far off to show');
});
