import type { Feature } from './workbench/index.ts';

/** One line per feature. An `activate.ts` only registers; its components load when first shown. */
export const features: Feature[] = [];
