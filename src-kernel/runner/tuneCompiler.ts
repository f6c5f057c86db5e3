/** In bytes of bytecode. The padding in build/noInline.mjs must exceed it. */
export const LARGEST_INLINED = 900;

/**
 * Lets V8 inline enough to see a whole `handleMessage()` with its calls into the kernel, so that times stay in registers
 * and classes stay known. It holds for the whole process, and Node's own modules load more slowly after it.
 */
export function tuneCompiler(): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString(`--max-inlined-bytecode-size=${LARGEST_INLINED}`);
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=4000');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=12000');
  setFlagsFromString('--max-inlined-bytecode-size-small=80');
  setFlagsFromString('--min-inlining-frequency=0.05');
  // Shared code meets all of a model's classes. Beyond this many, V8 looks each field and method up by name.
  setFlagsFromString('--max-valid-polymorphic-map-count=32');
}
