/** From `halted` on, a module takes no messages. */
export enum ModuleState {
  uninitialized,
  handling,
  active,
  halted,
  compound,
  /** It runs in another partition, which gets its messages. */
  remote,
  deleted,
}
