import { computed, type Ref, shallowRef } from 'vue';
import type { Size } from '../ui/index.ts';
import type { Point, Rect } from './geometry.ts';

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
  /** Pans to a scene point if it is out of sight. */
  bringIntoView(point: Point): void;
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
    bringIntoView(point) {
      const { width, height } = size.value;
      const [x, y] = [point.x * camera.value.zoom + camera.value.x, point.y * camera.value.zoom + camera.value.y];
      if (chosen.value && (x < 0 || y < 0 || x > width || y > height)) panBy(width / 2 - x, height / 2 - y);
    },
  };
}
