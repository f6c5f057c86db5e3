import { type Gate, type Message, type Par, SimpleModule } from 'simwright';

/** Any message can be a job, so one without this field has priority 0. */
export function priorityOf(job: Message): number {
  return job.hasPar('priority') ? job.par<number>('priority') : 0;
}

export class Block extends SimpleModule {
  protected gatesOf(name: string): Gate[] {
    return Array.from({ length: this.gateSize(name) }, (_, index) => this.gate(name, index));
  }

  protected outputs(): Gate[] {
    const gates = this.gatesOf('out');
    return gates.length > 0 ? gates : this.error('This block needs a connection from its gate "out".');
  }

  protected choice<const Name extends string>(parameter: string, names: readonly Name[]): Name {
    const value = this.par(parameter).stringValue();
    const listed = names.map((name) => `"${name}"`).join(', ');
    return (
      names.find((name) => name === value) ?? this.error(`${parameter} is "${value}". It must be one of ${listed}.`)
    );
  }

  protected atLeast(least: number, parameter: Par): number {
    const value = parameter.doubleValue();
    return value >= least ? value : this.error(`${parameter.getName()} is ${value}. It must be ${least} or more.`);
  }

  /** A negative value stands for no limit. */
  protected limit(parameter: string): number {
    const value = this.par(parameter).doubleValue();
    return value < 0 ? Infinity : value;
  }
}
