import { readObjectOption, readOption } from '../lang/ini/options.ts';
import { classNameOf } from '../sim/className.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { Observer } from '../sim/observer.ts';

/** The console outside express mode: a line for each event, and the model's log. */
export class ConsoleObserver extends Observer {
  override readonly readsLog: boolean;
  private readonly showsBanners: boolean;
  private readonly showsDetails: boolean;
  private readonly tracesMessages: boolean;
  private readonly audible = new WeakMap<ComponentCore, boolean>();

  constructor(
    private readonly engine: Engine,
    private readonly print: (line: string) => void,
  ) {
    super();
    const { config } = engine.setup;
    this.readsLog = readOption(config, 'cmdenv-module-messages');
    this.showsBanners = readOption(config, 'cmdenv-event-banners');
    this.showsDetails = readOption(config, 'cmdenv-event-banner-details');
    this.tracesMessages = readOption(config, 'cmdenv-message-trace');
  }

  override initializing(component: ComponentCore, stage: number): void {
    if (!this.showsBanners || !this.isAudible(component)) return;
    this.print(
      `Initializing ${component.node.isModule() ? 'module' : 'channel'} ${component.fullPath}, stage ${stage}`,
    );
  }

  override eventBegan(message: Envelope): void {
    const { engine } = this;
    const module = message.target!;
    if (this.showsBanners && this.isAudible(module)) {
      const cause = `${message.arrivalGateId === -1 ? 'timer' : 'message'} ${describe(message)}`;
      const where = `${module.fullPath} (${module.node.type.name}, id=${module.id})`;
      this.print(`** Event #${engine.eventNumber}  T=${engine.now}  ${where}, on ${cause}`);
      if (this.showsDetails) this.print(messageCounts(engine));
    }
    if (this.tracesMessages) this.print(`Delivered: ${describe(message)}`);
  }

  override sendEnded(message: Envelope): void {
    if (!this.tracesMessages) return;
    this.print(`Sent: ${describe(message)} to ${message.target!.fullPath}, for T=${message.message.getArrivalTime()}`);
  }

  override logged(line: string): void {
    const { context } = this.engine;
    if (this.readsLog && (!context || this.isAudible(context))) this.print(line);
  }

  private isAudible(component: ComponentCore): boolean {
    let isOn = this.audible.get(component);
    if (isOn === undefined) {
      isOn = readObjectOption(this.engine.setup.config, component.fullPath, 'cmdenv-ev-output');
      this.audible.set(component, isOn);
    }
    return isOn;
  }
}

export function messageCounts({ simulation, queue }: Engine): string {
  return `     Messages:  created: ${simulation.getTotalMessageCount()}   in FES: ${queue.length}`;
}

function describe({ name, message, id }: Envelope): string {
  return `"${name}" (${classNameOf(message)}, id=${id})`;
}
