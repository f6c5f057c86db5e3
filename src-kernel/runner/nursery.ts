const LARGEST_NURSERY = 8 * 2 ** 20;
/** From this size of the rest of the heap on, so much may survive that a large nursery pays. */
const LARGE_HEAP = 128 * 2 ** 20;

let mayGrow = true;

/**
 * V8 doubles its space for young objects whenever enough have survived in all, so a long run ends with over 100 MB of it,
 * whose fresh pages cost more than the collections that they save. Call this now and then. It holds for the whole process.
 */
export function limitNursery(): void {
  const v8 = process.getBuiltinModule('node:v8');
  const spaces = v8.getHeapSpaceStatistics();
  const nursery = spaces.find(({ space_name }) => space_name === 'new_space')?.space_size ?? 0;
  const rest = spaces.reduce((sum, { space_size }) => sum + space_size, -nursery);
  if (mayGrow === (nursery < LARGEST_NURSERY || rest > LARGE_HEAP)) return;
  mayGrow = !mayGrow;
  v8.setFlagsFromString(`--semi-space-growth-factor=${mayGrow ? 2 : 1}`);
}
