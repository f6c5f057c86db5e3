import { dblrand, type Gate, intrand, type Message } from 'simwright';
import { Block } from './block.ts';
import { Station } from './stations.ts';

type Choose = (job: Message) => Gate;

export class Router extends Block {
  private choose!: Choose;

  override initialize(): void {
    const policy = this.choice('policy', ['random', 'roundRobin', 'shortestQueue']);
    this.choose = this[policy](this.outputs());
  }

  override handleMessage(job: Message): void {
    this.send(job, this.choose(job));
  }

  private random(gates: Gate[]): Choose {
    const text = this.par('weights').stringValue().trim();
    const weights = text === '' ? gates.map(() => 1) : text.split(/[\s,]+/).map(Number);
    let total = 0;
    const bounds = weights.map((weight) => (total += weight));
    if (weights.length !== gates.length || weights.some((weight) => weight < 0) || !(total > 0 && total < Infinity))
      this.error(`weights is "${text}". Give ${gates.length} numbers, one for each output: none negative, not all 0.`);
    return () => {
      const drawn = dblrand() * total;
      return gates[bounds.findIndex((bound) => drawn < bound)];
    };
  }

  private roundRobin(gates: Gate[]): Choose {
    let turn = 0;
    return () => gates[turn++ % gates.length];
  }

  private shortestQueue(gates: Gate[]): Choose {
    const stations = gates.map((gate) => {
      const target = gate.getPathEndGate().getOwnerModule();
      if (target instanceof Station) return target;
      return this.error(
        `"shortestQueue" needs a Queue or Server at each output, and ${target.getFullPath()} is neither.`,
      );
    });
    return (job) => {
      const counts = stations.map((station) => station.countJobs());
      const fewest = Math.min(...counts);
      const tied = counts.flatMap((count, index) => (count === fewest ? [index] : []));
      const index = tied[tied.length > 1 ? intrand(tied.length) : 0];
      stations[index].routed.add(job);
      return gates[index];
    };
  }
}

export class Classifier extends Block {
  private exits = this.outputs();

  override handleMessage(job: Message): void {
    this.send(job, this.exits[job.getKind()] ?? this.exits.at(-1));
  }
}
