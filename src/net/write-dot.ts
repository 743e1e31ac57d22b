import type { Role } from '../language/policy.ts';
import { flattenNet } from './flatten-net.ts';
import { markStart } from './mark-case.ts';
import type { Net } from './net.ts';

/** The net for Graphviz, at the start of a case, with a cluster for each scope and role. */
export function writeDot(net: Net): string {
  const { placeIds, transitions } = flattenNet(net);
  const start = markStart(net);
  const nodes = net.policy.roles.map((): string[] => []);
  for (const { name, role } of net.places) {
    const token = start.has(name) ? ' + "\\n●"' : '';
    nodes[role - 1]?.push(`${placeIds.get(name)} [shape=ellipse, label=${quote(name)}${token}];`);
  }
  for (const { id, name, role } of transitions) nodes[role - 1]?.push(`${id} [shape=box, label=${quote(name)}];`);

  let clusters = 0;
  const cluster = (label: string, style: string, inside: readonly string[]): string[] => [
    `subgraph cluster_${++clusters} {`,
    ...indent([`label=${quote(label)};`, `style="${style}";`, ...inside]),
    '}',
  ];
  const writeScope = (roles: readonly Role[], depth: number): string[] =>
    [...new Set(roles.map((role) => role.scope[depth]))].flatMap((scope) => {
      const inside = roles.filter((role) => role.scope[depth] === scope);
      if (scope !== undefined) return cluster(scope, 'dashed', writeScope(inside, depth + 1));
      return inside.flatMap(({ id, name, multi }) =>
        cluster(multi ? `${name} (multi-instance)` : name, 'rounded', nodes[id - 1] ?? []),
      );
    });

  const arcs = transitions.flatMap(({ id, consumes, produces, reads }) => [
    ...consumes.map((place) => `${placeIds.get(place)} -> ${id};`),
    ...produces.map((place) => `${id} -> ${placeIds.get(place)};`),
    ...reads.map((place) => `${placeIds.get(place)} -> ${id} [dir=both, color=gray50];`),
  ]);
  const settings = [
    'graph [rankdir=LR, fontname=Helvetica, labeljust=l];',
    'node [fontname=Helvetica, fontsize=11, height=0.35];',
  ];
  return `digraph "Nomination net" {\n${indent([...settings, ...writeScope(net.policy.roles, 0), ...arcs]).join('\n')}\n}\n`;
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Graphviz reads backslash escapes and HTML entities in a label, and takes no string over 16 KB in one piece. */
function quote(text: string): string {
  const pieces = text.match(/.{1,2000}/gsu) ?? [''];
  return pieces.map((piece) => `"${piece.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`).join(' + ');
}
