import type { RoleId } from '../../../language/policy.ts';
import type { Place, Transition } from '../../../net/net.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the top left corner. */
export interface Box extends Point, Size {}

export interface PlaceFigure extends Box {
  readonly id: string;
  readonly place: Place;
}

export interface TransitionFigure extends Box {
  readonly id: string;
  /** A whole family, where it has too many members to draw. */
  readonly transition: Transition;
  readonly lines: readonly string[];
}

export type Figure = PlaceFigure | TransitionFigure;

export type Relation = 'nominates' | 'endorses' | 'releases' | 'replaces';

/** An arrow between two figures or cards, named by their ids. */
export interface Arc {
  readonly from: string;
  readonly to: string;
  readonly points: readonly Point[];
  /** A read arc, with a head at each end. */
  readonly read: boolean;
  readonly weight?: number;
  /** For an arrow from another card: the role that it starts at. */
  readonly source?: RoleId;
  readonly relation?: Relation;
  readonly statement?: number;
}

/** Where an arrow from the role `source` ends. */
export interface Port extends Point, Pick<Arc, 'to' | 'read' | 'weight' | 'relation' | 'statement'> {
  readonly source: RoleId;
  /** The arrow comes up from under the card, ends at its side, or runs into it at this height and then up. */
  readonly entry: 'below' | 'side' | number;
}

/** A line of words on a card. */
export interface Note extends Point {
  readonly text: string;
  readonly size: number;
  readonly statement?: number;
  readonly assertion?: number;
  readonly minor: boolean;
}

/** One role, in coordinates of its own: as its part of the net, as sentences, or collapsed to its name. */
export interface Card extends Size {
  readonly role: RoleId;
  readonly form: 'net' | 'summary' | 'collapsed';
  /** The role's name, in lines. */
  readonly title: readonly string[];
  readonly figures: readonly Figure[];
  readonly arcs: readonly Arc[];
  readonly notes: readonly Note[];
  readonly ports: readonly Port[];
  /** Where arrows to other cards start, and the id of what they start from. */
  readonly exit: Point & { readonly id: string };
}

export type Picture = 'net' | 'roles';

export interface Drawing extends Size {
  readonly picture: Picture;
  readonly cards: readonly (Card & Point)[];
  readonly scopes: readonly (Box & { readonly title: readonly string[] })[];
  /** The arrows between cards. */
  readonly links: readonly Arc[];
  /** Where each column after the first starts, to keep the next drawing alike. */
  readonly cuts: readonly Cut[];
  /** Whether roles are collapsed until opened. */
  readonly large: boolean;
  /** Whether there were too many arrows between cards, so that only those of open roles are drawn. */
  readonly thinned: boolean;
}

export interface Cut {
  readonly path: string;
  readonly index: number;
}

// A place and a family of transitions can share a name, so an id says which it is.
export const placeId = (name: string): string => `place:${name}`;
export const transitionId = (name: string): string => `transition:${name}`;
export const cardId = (path: string): string => `role:${path}`;

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}
