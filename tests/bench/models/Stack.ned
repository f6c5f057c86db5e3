package bench;

simple Talker
{
    parameters:
        volatile double interval @unit(s) = default(exponential(10ms));
        volatile int length @unit(B) = default(intuniform(64, 1200) * 1B);
        volatile int destination;
        @signal[delay](type=simtime_t);
        @statistic[delay](record=mean,max);
    gates:
        input fromBelow;
        output down;
}

// On the way down, a packet's kind holds its destination.
simple Layer
{
    gates:
        input fromAbove;
        input fromBelow;
        output up;
        output down;
}

simple Sequencer extends Layer { @class(Sequencer); }
simple Compressor extends Layer { @class(Compressor); }
simple Cipher extends Layer { @class(Cipher); }
simple Transport extends Layer { @class(Transport); }
simple Firewall extends Layer { @class(Firewall); }
simple Internet extends Layer { @class(Internet); }
simple Translator extends Layer { @class(Translator); }
simple Policer extends Layer { @class(Policer); }
simple Tunnel extends Layer { @class(Tunnel); }
simple Jitter extends Layer { @class(Jitter); }
simple Mirror extends Layer { @class(Mirror); }
simple Vlan extends Layer { @class(Vlan); }
simple Loss extends Layer { @class(Loss); }
simple LinkControl extends Layer { @class(LinkControl); }
simple Coder extends Layer { @class(Coder); }
simple Framer extends Layer { @class(Framer); }

simple Meter extends Layer
{
    @class(Meter);
    @signal[passed](type=cPacket);
    @statistic[passed](record=count,"sum(packetBytes)");
}

simple Port extends Layer
{
    @class(Port);
    @signal[backlog](type=long);
    @statistic[backlog](record=timeavg,max);
}

simple Bridge
{
    gates:
        input in[];
        output out[];
}

module Computer
{
    gates:
        input in;
        output out;
    submodules:
        talker: Talker;
        sequencer: Sequencer;
        compressor: Compressor;
        cipher: Cipher;
        meter: Meter;
        transport: Transport;
        firewall: Firewall;
        internet: Internet;
        translator: Translator;
        policer: Policer;
        tunnel: Tunnel;
        jitter: Jitter;
        mirror: Mirror;
        vlan: Vlan;
        loss: Loss;
        linkControl: LinkControl;
        coder: Coder;
        framer: Framer;
        port: Port;
    connections:
        talker.down --> sequencer.fromAbove;
        talker.fromBelow <-- sequencer.up;
        sequencer.down --> compressor.fromAbove;
        sequencer.fromBelow <-- compressor.up;
        compressor.down --> cipher.fromAbove;
        compressor.fromBelow <-- cipher.up;
        cipher.down --> meter.fromAbove;
        cipher.fromBelow <-- meter.up;
        meter.down --> transport.fromAbove;
        meter.fromBelow <-- transport.up;
        transport.down --> firewall.fromAbove;
        transport.fromBelow <-- firewall.up;
        firewall.down --> internet.fromAbove;
        firewall.fromBelow <-- internet.up;
        internet.down --> translator.fromAbove;
        internet.fromBelow <-- translator.up;
        translator.down --> policer.fromAbove;
        translator.fromBelow <-- policer.up;
        policer.down --> tunnel.fromAbove;
        policer.fromBelow <-- tunnel.up;
        tunnel.down --> jitter.fromAbove;
        tunnel.fromBelow <-- jitter.up;
        jitter.down --> mirror.fromAbove;
        jitter.fromBelow <-- mirror.up;
        mirror.down --> vlan.fromAbove;
        mirror.fromBelow <-- vlan.up;
        vlan.down --> loss.fromAbove;
        vlan.fromBelow <-- loss.up;
        loss.down --> linkControl.fromAbove;
        loss.fromBelow <-- linkControl.up;
        linkControl.down --> coder.fromAbove;
        linkControl.fromBelow <-- coder.up;
        coder.down --> framer.fromAbove;
        coder.fromBelow <-- framer.up;
        framer.down --> port.fromAbove;
        framer.fromBelow <-- port.up;
        port.down --> out;
        port.fromBelow <-- in;
}

network Office
{
    parameters:
        int n = default(32);
        computer[*].talker.destination = intuniform(0, n - 1);
    submodules:
        computer[n]: Computer;
        bridge: Bridge;
    connections:
        for i=0..n-1 {
            computer[i].out --> { datarate = 10Mbps; delay = 5us; } --> bridge.in++;
            bridge.out++ --> { delay = 5us; } --> computer[i].in;
        }
}
