import type { GateNode } from '../../network/gateNode.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import { DelayChannel } from '../../sim/channels/builtIn.ts';
import { channelCoreOf } from '../../sim/channels/channelCore.ts';
import { coreOf } from '../../sim/components/moduleCore.ts';
import { SimTime, toSimTime } from '../../sim/time/simTime.ts';

/** The gates where a connection path starts from the module and leads to a simple one. */
export function pathsFrom(module: ModuleNode): GateNode[] {
  if (!coreOf(module).isSimple) return [];
  return module.gates.filter((gate) => gate.next && !gate.previous && coreOf(gate.pathEnd.owner).isSimple);
}

/** The least time that the path takes. Of a model's own channel, only a `delay` parameter that is not volatile counts. */
export function delayOf(start: GateNode): SimTime {
  const { scale } = coreOf(start.owner).engine;
  let sum = new SimTime(0, 0, scale);
  for (let gate = start; gate.next; gate = gate.next) {
    const par = gate.channel?.findPar('delay');
    if (!par?.isNumeric()) continue;
    const channel = channelCoreOf(gate.channel!).component;
    if (channel instanceof DelayChannel) sum = sum.plus(channel.getDelay());
    else if (!par.isVolatile()) sum = sum.plus(toSimTime(par.doubleValue(), scale));
  }
  return sum;
}
