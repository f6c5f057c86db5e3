import { firstWhere } from '../../../src-kernel/lang/bisect.ts';
import type { Landmark, Scene } from '../../../src-main/contract/eventlogTypes.ts';

export const landmarksOf = (scene: Scene): readonly Landmark[] => (scene.density ? scene.landmarks : scene.events);

/** The first landmark at or after a value, or the number of them. */
export function landmarkFrom(landmarks: readonly Landmark[], key: keyof Landmark, value: number): number {
  return firstWhere(landmarks.length, (at) => landmarks[at][key] >= value);
}

/** Carries a value from one of a landmark's measures to another. Beyond the landmarks it stops at the first or last. */
export function interpolate(
  landmarks: readonly Landmark[],
  from: keyof Landmark,
  value: number,
  to: keyof Landmark,
): number {
  const at = landmarkFrom(landmarks, from, value);
  const [before, after] = [landmarks[at - 1], landmarks[at]];
  if (!before || !after) return (before ?? after)?.[to] ?? 0;
  return before[to] + ((after[to] - before[to]) * (value - before[from])) / (after[from] - before[from]);
}
