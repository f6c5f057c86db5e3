/** The first byte of each value on the wire. */
export enum Tag {
  undefined,
  null,
  false,
  true,
  int,
  double,
  text,
  bigint,
  time,
  module,
  /** An object that the same message has held before, by its place among those. */
  again,
  array,
  map,
  set,
  date,
  binary,
  plain,
  /** An object without a prototype. */
  bare,
  instance,
  message,
}

/** The constructors that `Tag.binary` numbers. */
export const binaryTypes = [
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
  ArrayBuffer,
  Buffer,
] as const;
