import type { Policy } from '../language/policy.ts';
import { buildNet } from './build-net.ts';
import { writeDot } from './write-dot.ts';
import { writePnml } from './write-pnml.ts';

export const NET_FORMATS = ['pnml', 'dot'] as const;

export type NetFormat = (typeof NET_FORMATS)[number];

/** A policy's nomination net as a file. Throws a `RangeError` if it has more than a million arcs. */
export function writeNet(policy: Policy, format: NetFormat): string {
  return (format === 'dot' ? writeDot : writePnml)(buildNet(policy));
}
