import { getRole, type Policy, type RoleId } from '../../../language/policy.ts';
import { buildNet } from '../../../net/build-net.ts';
import type { Net } from '../../../net/net.ts';
import { arrangeCards, type Entry } from './arrange-cards.ts';
import type { Card, Cut, Drawing, Picture, Size } from './drawing.ts';
import { SMALLEST_LEGIBLE, zoomToFit } from './fit-zoom.ts';
import { drawNetCard } from './net-card.ts';
import { drawCollapsedCard, drawSummaryCard, measureCollapsed } from './role-card.ts';

export interface LayoutRequest {
  readonly policy: Policy;
  readonly picture: Picture;
  readonly viewport: Size;
  /** The roles to draw in full where a large policy's are collapsed. */
  readonly open: readonly RoleId[];
  /** Statements to draw even where their role has too many. */
  readonly mustShow: readonly number[];
  /** The columns of the drawing on the screen, which are kept unless others are much better. */
  readonly cuts?: readonly Cut[];
}

const MOST_ROLES = 24;
const MOST_STATEMENTS = 40;
const MOST_OPERANDS = 60;
const MOST_LINKS = 400;
const MOST_COLUMNS = 6;
/** The overview's lines are further apart, since their dashes must be told apart. */
const PITCH = { net: 7, roles: 13 } as const;

/** Where everything goes. Roles keep the policy's order, down each column in turn, so an edit moves little. */
export function layOut(request: LayoutRequest): Drawing {
  const { policy, viewport } = request;
  const net = buildNet(policy);
  const operands = net.families.filter(({ use }) => use === 'count').length;
  const large =
    policy.roles.length > MOST_ROLES || policy.statements.length > MOST_STATEMENTS || operands > MOST_OPERANDS;
  const all = drawCards(net, request, large);
  const thinned = all.reduce((sum, card) => sum + card.ports.length, 0) > MOST_LINKS;
  const entries = groupByScope(policy, thinned ? thin(all, request.open) : all);
  const pathAt = (index: number): string => getRole(policy, entries[index]?.card.role ?? 1).path;

  const draw = (starts: readonly number[]): Drawing => ({
    ...arrangeCards(
      [0, ...starts].map((start, column) => entries.slice(start, starts[column])),
      PITCH[large ? 'net' : request.picture],
    ),
    cuts: starts.map((index) => ({ index, path: pathAt(index) })),
    picture: request.picture,
    large,
    thinned,
  });
  const tidy = (starts: readonly number[]): number[] =>
    [...new Set(starts)].filter((start) => start > 0 && start < entries.length).sort((a, b) => a - b);

  let best = draw([]);
  for (let count = 2; count <= Math.min(MOST_COLUMNS, entries.length); count++) {
    const next = draw(tidy(balance(entries, count)));
    if (score(next, viewport) > score(best, viewport) * 1.02) best = next;
    if (next.width > viewport.width / SMALLEST_LEGIBLE) break;
  }
  if (!request.cuts) return best;
  const paths = entries.map((_, index) => pathAt(index));
  // A role whose name is being typed is found by its place instead.
  const kept = draw(tidy(request.cuts.map(({ path, index }) => (paths.includes(path) ? paths.indexOf(path) : index))));
  return score(kept, viewport) >= 0.8 * score(best, viewport) ? kept : best;
}

function drawCards(net: Net, { policy, picture, open, mustShow }: LayoutRequest, large: boolean): Card[] {
  const width = measureCollapsed(policy);
  return policy.roles.map(({ id }) => {
    if (large && !open.includes(id)) return drawCollapsedCard(policy, id, width, picture === 'net');
    return picture === 'net' ? drawNetCard(net, id, mustShow) : drawSummaryCard(policy, id);
  });
}

/** Keeps the arrows to and from open roles, as far as there is room. */
function thin(cards: readonly Card[], open: readonly RoleId[]): Card[] {
  let room = MOST_LINKS;
  const kept = new Map<Card, Card['ports']>();
  for (const card of cards.toSorted((a, b) => Number(a.form === 'collapsed') - Number(b.form === 'collapsed'))) {
    const ports = card.ports.filter((port) => card.form !== 'collapsed' || open.includes(port.source)).slice(0, room);
    room -= ports.length;
    kept.set(card, ports);
  }
  return cards.map((card) => ({ ...card, ports: kept.get(card) ?? [] }));
}

function groupByScope(policy: Policy, cards: readonly Card[]): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const card of cards) {
    const scope = getRole(policy, card.role).scope.join(' › ');
    groups.set(scope, [...(groups.get(scope) ?? []), { card, scope }]);
  }
  return [...groups.values()].flat();
}

/** Where to start each further column, so that all are about as tall and few scopes are cut in two. */
function balance(entries: readonly Entry[], count: number): number[] {
  let total = 0;
  const places = entries.map(({ card, scope }, index) => {
    const inScope = scope !== '' && entries[index - 1]?.scope === scope;
    const above = total;
    total += card.height + 18 + (scope && !inScope ? 32 : 0);
    return { above, penalty: inScope ? 110 : 0 };
  });
  return Array.from({ length: count - 1 }, (_, column) => {
    const costs = places.map(({ above, penalty }) => Math.abs(above - (total * (column + 1)) / count) + penalty);
    return costs.indexOf(Math.min(...costs));
  });
}

/** How well a drawing suits the viewport. One that must scroll is the better the less it does, and not sideways. */
function score(drawing: Size, viewport: Size): number {
  const sideways = Math.min(1, viewport.width / drawing.width / 0.8);
  return zoomToFit(drawing, viewport) * sideways ** 4;
}
