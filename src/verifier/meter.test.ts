import { expect, test } from 'vitest';
import { Meter } from './meter.ts';

test.each([
  ['had its share', 100, 'went on'],
  ['was cut short', 5, undefined],
])('a fair attempt fails, and %s', (_, bound, outcome) => {
  const meter = new Meter(bound);
  const endless = () => {
    for (;;) meter.spend();
  };
  expect(meter.attempt(() => meter.attemptFairly(endless, 10) ?? 'went on')).toBe(outcome);
});
