import { SourceFile } from '../source.ts';
import type { NedFile } from './ast.ts';
import { parseNed } from './parse.ts';

/** Stands for a path in diagnostics and editors. */
export const BUILT_IN_PATH = '<built-in>';

// Models and result files depend on these names, and on their order.
const TEXT = `package ned;

// Passes every message on at once, unchanged.
channel IdealChannel {
    @class(cIdealChannel);
}

// Holds every message for a fixed time.
channel DelayChannel {
    @class(cDelayChannel);
    bool disabled = default(false);       // drop all messages
    double delay @unit(s) = default(0s);  // from sending to arrival
    @signal[messageSent](type=cMessage);
    @signal[messageDiscarded](type=cMessage);
    @statistic[messages](source=constant1(messageSent); record=count?; interpolationmode=none);
    @statistic[messagesDiscarded](source=constant1(messageDiscarded); record=count?; interpolationmode=none);
}

// Carries one packet at a time, for as long as its length takes, and may damage it.
channel DatarateChannel {
    @class(cDatarateChannel);
    bool disabled = default(false);              // drop all messages
    double delay @unit(s) = default(0s);         // from sending the first bit to its arrival
    double datarate @unit(bps) = default(0bps);  // with 0, sending takes no time
    double ber = default(0);                     // the chance that one bit is damaged
    double per = default(0);                     // the chance that one packet is damaged
    @signal[channelBusy](type=long);
    @signal[messageSent](type=cMessage);
    @signal[messageDiscarded](type=cMessage);
    @statistic[busy](source=channelBusy; record=vector?; interpolationmode=sample-hold);
    @statistic[utilization](source=timeavg(channelBusy); record=last?);
    @statistic[packets](source=constant1(messageSent); record=count?; interpolationmode=none);
    @statistic[packetBytes](source=packetBytes(messageSent); record=sum?; unit=B; interpolationmode=none);
    @statistic[packetsDiscarded](source=constant1(messageDiscarded); record=count?; interpolationmode=none);
    @statistic[throughput](source=sumPerDuration(packetBits(messageSent)); record=last?; unit=bps);
}

// A module that stands in for a two-way link.
moduleinterface IBidirectionalChannel {
    gates:
        inout a;
        inout b;
}

// A module that stands in for a one-way link.
moduleinterface IUnidirectionalChannel {
    gates:
        input i;
        output o;
}
`;

let parsed: NedFile | undefined;

/** The package `ned`, which every project has. */
export function builtInFile(parse = parseNed): NedFile {
  return (parsed ??= parse(new SourceFile(BUILT_IN_PATH, TEXT)));
}
