import type { ChartArrow, Landmark, Scene, TimelineMode } from '../../../src-main/contract/eventlogTypes.ts';
import type { Axis } from '../model/axes.ts';
import type { Trace } from '../model/traces.ts';
import type { Range } from '../model/viewport.ts';
import type { Drawing } from './drawing.ts';
import type { Pens } from './pens.ts';

/** All that one picture depends on. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly scene: Scene;
  readonly mode: TimelineMode;
  readonly range: Range;
  readonly pens: Pens;
  readonly axes: readonly Axis[];
  readonly rowOf: (module: number) => number;
  /** The height of the first axis, and the distance to each next one. */
  readonly top: number;
  readonly spacing: number;
  readonly hiddenKinds: readonly string[];
  readonly selectedEvent?: number;
  readonly selectedArrow?: ChartArrow;
  readonly measure?: { readonly event: number; readonly text: string };
  readonly bookmarks: readonly number[];
  readonly traces: readonly Trace[];
}

/** A picture being drawn. */
export interface Frame extends Picture {
  readonly drawing: Drawing;
  readonly landmarks: readonly Landmark[];
  /** Few enough events are in view to name them and their arrows. */
  readonly isRoomy: boolean;
  readonly hasSelection: boolean;
  pixelOf(position: number): number;
  /** Events beyond the scene are put far outside the picture. */
  pixelOfEvent(number: number): number;
  yOf(row: number): number;
}
