import { expect, test } from 'vitest';
import { Meter } from './meter.ts';

test.each([
  ['had its share', 100, 'went on'],
  ['was cut short by the bound around it', 5, undefined],
])('an attempt fails that %s', (_, bound, outcome) => {
  const meter = new Meter(bound);
  const endless = () => {
    for (;;) meter.spend(1);
  };
  const work = () => {
    meter.attempt(endless, 10);
    meter.spend(1);
    return 'went on';
  };
  expect(meter.attempt(work)).toBe(outcome);
});
