export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are the top left corner. */
export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

export function around({ x, y }: Point, width: number, height: number): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function union(rects: readonly Rect[]): Rect {
  if (rects.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return x <= point.x && point.x <= x + width && y <= point.y && point.y <= y + height;
}

export function shifted<Shape extends Point>(shape: Shape, by: Point): Shape {
  return { ...shape, x: shape.x + by.x, y: shape.y + by.y };
}

/** Where the ray from `inside` towards `target` leaves the rectangle. */
export function exitPoint(rect: Rect, inside: Point, target: Point): Point {
  const [dx, dy] = [target.x - inside.x, target.y - inside.y];
  const reachX = dx === 0 ? Infinity : ((dx > 0 ? rect.x + rect.width : rect.x) - inside.x) / dx;
  const reachY = dy === 0 ? Infinity : ((dy > 0 ? rect.y + rect.height : rect.y) - inside.y) / dy;
  const reach = Math.min(reachX, reachY, 1);
  return { x: inside.x + dx * reach, y: inside.y + dy * reach };
}
