/** Bounds the time that one check spends on building networks. It starts when it is first asked. */
export class BuildClock {
  hasRunOut = false;
  private end: number | undefined;

  constructor(private readonly limitMs: number) {}

  isUp(): boolean {
    if (this.limitMs === Infinity) return false;
    const now = performance.now();
    return (this.hasRunOut = now >= (this.end ??= now + this.limitMs));
  }
}
