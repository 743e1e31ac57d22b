import { expect, test } from 'vitest';
import { aimCamera } from './camera.ts';

const viewport = { width: 816, height: 608 };

test('shows all of a drawing that is legible whole, and otherwise its width', () => {
  expect(aimCamera({ width: 1000, height: 700 }, viewport).zoom).toBe(0.8);
  expect(aimCamera({ width: 800, height: 5000 }, viewport)).toEqual({ zoom: 1, x: 0, y: 0 });
});

test('stays where it is when the drawing grows a little, and zooms out when it must', () => {
  const before = aimCamera({ width: 400, height: 200 }, viewport);
  expect(aimCamera({ width: 400, height: 440 }, viewport, before)).toEqual(before);
  expect(aimCamera({ width: 400, height: 600 }, viewport, before).zoom).toBe(1);
});

test('once asked to fit, shows all of any drawing, and enlarges a small one', () => {
  const large = aimCamera({ width: 800, height: 6000 }, viewport, undefined, 'fit');
  expect(large.zoom).toBe(0.1);
  expect(aimCamera({ width: 400, height: 200 }, viewport, large, 'fit').zoom).toBe(2);
});

test("keeps the user's own zoom", () => {
  expect(aimCamera({ width: 400, height: 600 }, viewport, undefined, 2.5).zoom).toBe(2.5);
});
