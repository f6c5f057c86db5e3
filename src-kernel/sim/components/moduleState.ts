/** From `halted` on, a module takes no messages. */
export enum ModuleState {
  uninitialized,
  handling,
  active,
  halted,
  compound,
  deleted,
}
