import type { Box, Point, Size } from '../layout/drawing.ts';

/** From the back to the front. */
export const LAYER = {
  sheet: 0,
  scope: 1,
  card: 2,
  halo: 3,
  arc: 4,
  strongArc: 5,
  figure: 6,
  mark: 7,
  text: 8,
} as const;

interface Drawn {
  readonly id: string;
  readonly layer: number;
}

export interface Shape extends Drawn, Box {
  readonly type: 'box' | 'disc' | 'play';
  readonly fill: string;
  readonly radius?: number;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly dashed?: boolean;
  /** Given for what can be clicked: the tooltip. */
  readonly title?: string;
}

/** One line of text, whose middle is at `y`. */
export interface Label extends Drawn, Point {
  readonly type: 'label';
  readonly text: string;
  readonly size: number;
  readonly colour: string;
  readonly align: 'start' | 'middle' | 'end';
  readonly weight?: number;
}

export interface Arrow extends Drawn {
  readonly type: 'arrow';
  /** The ids of the shapes at its ends. */
  readonly from: string;
  readonly to: string;
  readonly points: readonly Point[];
  readonly colour: string;
  readonly width: number;
  readonly dashes?: readonly [number, number];
  readonly twoHeads: boolean;
}

export type Item = Shape | Label | Arrow;

/** A finished picture. Cytoscape and the SVG export both draw this, so they look the same. */
export interface Scene extends Size {
  readonly font: string;
  readonly items: readonly Item[];
}

export const CORNER_RADIUS = 6;
