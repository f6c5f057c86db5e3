import { active } from '../sim/active.ts';
import type { ModelCode } from '../sim/modelCode.ts';
import type { Remark } from './protocol.ts';

interface Use {
  readonly call: string;
  readonly stack: string;
  readonly when: string;
}

/** Notices when a model reads what no replay can repeat: the clock, or chance from outside the run's generators. */
export class Impurities {
  private readonly uses: Use[] = [];
  private isLoading = false;

  /** Wraps the functions in question for the whole process, each until its first use. */
  constructor() {
    this.wrap(Math, 'random', 'Math.random()');
    this.wrap(Date, 'now', 'Date.now()');
    this.wrap(performance, 'now', 'performance.now()');
    this.wrap(process.hrtime, 'bigint', 'process.hrtime.bigint()');
    this.wrap(process, 'hrtime', 'process.hrtime()');
    this.wrap(crypto, 'randomUUID', 'crypto.randomUUID()');
    this.wrap(crypto, 'getRandomValues', 'crypto.getRandomValues()');
    const original = Date;
    globalThis.Date = new Proxy(original, {
      construct: (target, args, subclass) => {
        if (args.length === 0 && this.note('new Date()')) globalThis.Date = original;
        return Reflect.construct(target, args, subclass) as Date;
      },
    });
  }

  /** For the model's top-level code, which runs outside any simulation. */
  whileLoading<T>(load: () => T): T {
    this.isLoading = true;
    try {
      return load();
    } finally {
      this.isLoading = false;
    }
  }

  /** Chance comes before the clock, which models mostly read only to time themselves. */
  first(code: ModelCode): Remark | undefined {
    const own = this.uses.flatMap((use) =>
      code
        .framesIn(use.stack)
        .slice(0, 1)
        .map(({ place }) => ({ ...use, place })),
    );
    const use = own.find(({ call }) => /random/i.test(call)) ?? own.at(0);
    return use && { message: `The model called ${use.call} ${use.when}.`, place: use.place };
  }

  private wrap<Owner extends object>(owner: Owner, name: keyof Owner, call: string): void {
    const original = owner[name] as Owner[keyof Owner] & (() => unknown);
    owner[name] = new Proxy(original, {
      apply: (target, self, args) => {
        if (this.note(call)) owner[name] = original;
        return Reflect.apply(target, self, args) as unknown;
      },
    });
  }

  private note(call: string): boolean {
    const { engine } = active;
    if (!engine?.context && !this.isLoading) return false;
    const when = engine?.circumstances(undefined) ?? 'as it was loaded';
    this.uses.push({ call, when, stack: new Error().stack ?? '' });
    return true;
  }
}
