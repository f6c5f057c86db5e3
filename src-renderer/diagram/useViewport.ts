import { computed, type Ref, shallowRef, watch } from 'vue';
import type { Size } from '../ui/index.ts';
import { contains, type Point, type Rect } from '../../src-main/contract/diagram/geometry.ts';

/** A scene point `p` is shown at `p * zoom + (x, y)`. */
export interface Camera extends Point {
  readonly zoom: number;
}

export interface Viewport {
  readonly camera: Readonly<Ref<Camera>>;
  /** Shows the whole scene, and goes on doing so until the user pans or zooms. */
  fit(): void;
  panBy(dx: number, dy: number): void;
  /** Keeps the screen point `pivot` still; by default, the middle. */
  zoomBy(factor: number, pivot?: Point): void;
  /** Pans to the first of some scene points if all are out of sight. */
  bringIntoView(points: readonly Point[]): void;
}

const margin = 24;
const maxFitZoom = 1.3;
const maxZoom = 8;

export function useViewport(size: Readonly<Ref<Size>>, bounds: () => Rect | undefined): Viewport {
  const chosen = shallowRef<Camera>();
  const fitted = computed((): Camera => {
    const { x, y, width, height } = bounds() ?? { x: 0, y: 0, width: 1, height: 1 };
    const room = (length: number): number => Math.max(1, length - 2 * margin);
    const zoom = Math.min(maxFitZoom, room(size.value.width) / width, room(size.value.height) / height);
    return {
      zoom,
      x: size.value.width / 2 - (x + width / 2) * zoom,
      y: size.value.height / 2 - (y + height / 2) * zoom,
    };
  });
  const camera = computed(() => chosen.value ?? fitted.value);

  function showsAll(view: Size): boolean {
    const [scene, { x, y, zoom }] = [bounds(), camera.value];
    if (!scene) return false;
    const [left, top] = [scene.x * zoom + x, scene.y * zoom + y];
    return left >= 0 && top >= 0 && left + scene.width * zoom <= view.width && top + scene.height * zoom <= view.height;
  }

  // A picture that was whole stays so when a panel takes some of its room. A hidden view has no size.
  let lastSize = size.value;
  watch(size, (now) => {
    if (now.width === 0 || now.height === 0) return;
    if (chosen.value && showsAll(lastSize) && !showsAll(now)) chosen.value = fitted.value;
    lastSize = now;
  });

  function panBy(dx: number, dy: number): void {
    chosen.value = { ...camera.value, x: camera.value.x + dx, y: camera.value.y + dy };
  }

  return {
    camera,
    panBy,
    fit: () => (chosen.value = undefined),
    zoomBy(factor, pivot = { x: size.value.width / 2, y: size.value.height / 2 }) {
      const { x, y, zoom: before } = camera.value;
      const zoom = Math.max(Math.min(0.1, fitted.value.zoom), Math.min(maxZoom, before * factor));
      chosen.value = {
        zoom,
        x: pivot.x - ((pivot.x - x) * zoom) / before,
        y: pivot.y - ((pivot.y - y) * zoom) / before,
      };
    },
    bringIntoView(points) {
      const { x, y, zoom } = camera.value;
      const view = { x: 0, y: 0, ...size.value };
      const shown = points.map((point) => ({ x: point.x * zoom + x, y: point.y * zoom + y }));
      if (chosen.value && !shown.some((point) => contains(view, point)))
        panBy(view.width / 2 - shown[0].x, view.height / 2 - shown[0].y);
    },
  };
}
