/** A lookup or change that the network's structure does not allow. The builder and the kernel add where it happened. */
export class StructureError extends Error {}
