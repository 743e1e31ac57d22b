import type { Role } from '../language/policy.ts';
import { flattenNet, numberPlaces } from './flatten-net.ts';
import { listRemarks, remarkOn } from './list-remarks.ts';
import { markStart } from './mark-case.ts';
import { type Net, weigh } from './net.ts';

/** The net for Graphviz, at the start of a case, with a cluster for each scope and role. */
export function writeDot(net: Net): string {
  const transitions = flattenNet(net);
  const placeIds = numberPlaces(net.places);
  const start = markStart(net);
  const nodes = net.policy.roles.map((): string[] => []);
  for (const { name, role } of net.places) {
    const tokens = start.get(name) ?? 0;
    const label = writeLines(name, tokens > 0 ? [tokens > 1 ? `● ×${tokens}` : '●'] : []);
    nodes[role - 1]?.push(`${placeIds.get(name)} [shape=ellipse, label=${label}];`);
  }
  for (const [index, transition] of transitions.entries()) {
    const label = writeLines(transition.name, remarkOn(net.policy, transition));
    nodes[transition.role - 1]?.push(`t${index + 1} [shape=box, label=${label}];`);
  }

  let clusters = 0;
  const cluster = (label: string, style: string, inside: readonly string[]): string[] => [
    `subgraph cluster_${++clusters} {`,
    ...indent([`label=${label};`, `style="${style}";`, ...inside]),
    '}',
  ];
  const writeScope = (roles: readonly Role[], depth: number): string[] =>
    [...new Set(roles.map((role) => role.scope[depth]))].flatMap((scope) => {
      const inside = roles.filter((role) => role.scope[depth] === scope);
      if (scope !== undefined) return cluster(quote(scope), 'dashed', writeScope(inside, depth + 1));
      return inside.flatMap(({ id, name, multi }) =>
        cluster(
          writeLines(
            multi ? `${name} (multi-instance)` : name,
            listRemarks(net.policy, id).map(({ text }) => text),
          ),
          'rounded',
          nodes[id - 1] ?? [],
        ),
      );
    });

  const arcs = transitions.flatMap((transition, index) => {
    const id = `t${index + 1}`;
    const from = (place: string, ...looks: string[]): string => {
      const weight = weigh(transition, place);
      const attributes = [...looks, ...(weight > 1 ? [`label=${weight}`] : [])].join(', ');
      return `${placeIds.get(place)} -> ${id}${attributes && ` [${attributes}]`};`;
    };
    return [
      ...transition.consumes.map((place) => from(place)),
      ...transition.produces.map((place) => `${id} -> ${placeIds.get(place)};`),
      ...transition.reads.map((place) => from(place, 'dir=both', 'color=gray50')),
      // One arc for a threshold, and none for each of its operands.
      ...[...(transition.resets ?? [])].flatMap(([place, tokens]) =>
        tokens === 0 ? `${id} -> ${placeIds.get(place)} [style=dotted, label=reset, constraint=false];` : [],
      ),
    ];
  });
  const settings = [
    'graph [rankdir=LR, fontname=Helvetica, labeljust=l];',
    'node [fontname=Helvetica, fontsize=11, height=0.35];',
  ];
  return `digraph "Nomination net" {\n${indent([...settings, ...writeScope(net.policy.roles, 0), ...arcs]).join('\n')}\n}\n`;
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function writeLines(first: string, more: readonly string[]): string {
  return [quote(first), ...more.map((line) => `"\\n${quote(line).slice(1)}`)].join(' + ');
}

/** Graphviz reads backslash escapes and HTML entities in a label, and takes no string over 16 KB in one piece. */
function quote(text: string): string {
  const pieces = text.match(/.{1,2000}/gsu) ?? [''];
  return pieces.map((piece) => `"${piece.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`).join(' + ');
}
