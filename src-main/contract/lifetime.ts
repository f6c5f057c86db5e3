/** Undoes a registration or frees a resource. */
export type Dispose = () => unknown;

/** Owns registrations and resources, and frees them in reverse order. */
export class Scope {
  private readonly owned: Dispose[] = [];

  own(dispose: Dispose): void {
    this.owned.push(dispose);
  }

  /** Frees everything, even if some of it fails, and then throws the first failure. */
  async dispose(): Promise<void> {
    const failures: unknown[] = [];
    for (const dispose of this.owned.splice(0).reverse()) {
      try {
        await dispose();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}

export class Emitter<Payload = void> {
  private readonly listeners = new Set<(payload: Payload) => void>();

  readonly on = (listener: (payload: Payload) => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  emit(payload: Payload): void {
    for (const listener of [...this.listeners]) listener(payload);
  }
}
