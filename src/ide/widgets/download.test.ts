import { expect, test } from 'vitest';
import { toFileName } from './download.ts';

test.each([
  ['Order to cash', 'Order-to-cash.policy'],
  ['../../etc/passwd', 'etc-passwd.policy'],
  ['a\u202Egnp.exe', 'a-gnp-exe.policy'],
  ['供应商: "R&D"', '供应商-R-D.policy'],
  ['???', 'policy.policy'],
  ['NUL', 'NUL_.policy'],
  ['x'.repeat(500), `${'x'.repeat(60)}.policy`],
])('%j is saved as %j', (name, file) => {
  expect(toFileName(name, 'policy')).toBe(file);
});
