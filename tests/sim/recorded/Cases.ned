// Small models whose runs on OMNeT++ 4.6 are in expected/.

channel Wobbly extends ned.DelayChannel {
    @class(Wobbly);
}

channel Slotted {
    @class(Slotted);
    double slot @unit(s) = 3ms;
}

simple Talker {
    gates:
        output line;
        output slotted;
        output wobbly;
}

simple Hearer {
    bool atStart = default(false);
    gates:
        input in[];
        input radio @directIn;
}

module Cabinet {
    gates:
        input in;
        input radio @directIn;
    submodules:
        hearer: Hearer { atStart = true; }
    connections:
        in --> { delay = 7us; } --> hearer.in++;
        radio --> { delay = 1us; } --> hearer.radio;
}

network Channels {
    submodules:
        talker: Talker;
        cabinet: Cabinet;
        hearer: Hearer;
    connections:
        talker.line --> { delay = 1.3ms; datarate = 1.544Mbps; ber = 1e-4; per = 0.1; } --> cabinet.in;
        talker.slotted --> Slotted --> hearer.in++;
        talker.wobbly --> Wobbly { delay = 2ms; } --> hearer.in++;
}

simple Idle {
    int rank = default(0);
    string colour = default("red");
    gates:
        inout port[];
        input in @loose;
        output out @loose;
}

simple Place extends Idle {
    @place;
}

module Tunnel {
    gates:
        inout a;
        inout b;
    connections:
        a <--> b;
}

simple Surveyor {}

network Paths {
    submodules:
        surveyor: Surveyor;
        place[16]: Place { rank = index % 3; colour = index < 3 ? "blue" : "red"; }
        island: Place;
        tunnel: Tunnel;
    connections:
        for i = 0..15 {
            place[i].port++ <--> place[i + 1].port++ if i % 4 != 3;
            place[i].port++ <--> place[i + 4].port++ if i < 12;
        }
        place[0].port++ <--> place[1].port++;
        place[3].port++ <--> tunnel.a;
        tunnel.b <--> place[12].port++;
        place[15].out --> place[5].in;
}

simple Meter {
    @statistic[x](record=count,sum,min,max,mean,last,timeavg,stats,histogram,vector; title="Level"; unit=m);
    @statistic[filters](source=x; record=vector(count),vector(sum),vector(min),vector(max),vector(mean),vector(last));
    @statistic[moreFilters](source=x; record=vector(timeavg),vector(constant0),vector(constant1),vector(sumPerDuration));
    @statistic[n](record=vector(removeRepeats),histogram,count(removeRepeats),max(mean(removeRepeats)),sum?; enum="IDLE=0,BUSY=1"; interpolationmode=sample-hold; tags=a,b);
    @statistic[bytes](source=packetBytes(packet); record=sum,last(8*sum),vector(sum));
    @statistic[rate](source=sumPerDuration(packetBits(packet)); record=last,vector);
    @statistic[share](source=count(flag)/count(packet); record=vector,last,mean);
    @statistic[mixed](source="2 * x - n"; record=vector,min,max,sum);
    @statistic[operators](source=n; record="sum($source % 3)","sum($source * 1.7 % 2)","sum(2 ^ $source)");
    @statistic[choices](source=n; record="sum(-$source ^ 2)","sum($source > 1 ? 10 : 1)","sum(sqrt($source))");
    @statistic[functions](source=n; record="sum(floor($source / 2))","sum(fabs(1 - $source))","sum($source & 1)","sum(log($source + 1))");
    @statistic[precedence](source=n; record="sum(1 + 2 * $source - 6 / 3 / 2)");
    @statistic[ends](source=x; record="2 * mean + 1","sqrt(fabs(sum))");
    @statistic[flag](record=sum,timeavg);
    @statistic[delay](record=mean,vector; title="$name of $component as ${mode}");
    @statistic[late](record=vector,timeavg,count);
    @statistic[silent](record=count,sum,min,max,mean,last,timeavg,stats,histogram,vector);
    @statistic[word](record=count,sum(constant1));
    @statistic[custom](source=halves(delay); record=spread,vector);
    @statisticTemplate[perFlow](record=mean,vector; title="flow $namePart2"; source=ignored);
}

network Statistics {
    @statistic[total](source=x; record=count,sum);
    submodules:
        meter[2]: Meter;
}

simple Staged {
    int stages = default(1);
    int size = default(0);
    gates:
        input in @loose;
        output out @loose;
        input direct @directIn;
}

channel Noisy extends ned.DelayChannel {
    @class(Noisy);
}

module Pair {
    @class(Shell);
    int size = default(1);
    gates:
        input in @loose;
    submodules:
        first: Staged { stages = 3; size = size; }
        rest[size]: Staged;
    connections allowunconnected:
        in --> first.in;
        first.out --> Noisy { delay = 0.25s; } --> rest[0].in;
}

simple Builder {
    gates:
        output out @loose;
}

network Dynamic {
    submodules:
        pair: Pair;
        builder: Builder;
}

simple Watcher {}

network Changes {
    submodules:
        watcher: Watcher;
        a: Idle;
        b: Idle;
        tunnel: Tunnel;
    connections allowunconnected:
}

simple Pinger {
    gates:
        output out;
}

simple Waiter {
    gates:
        input in;
}

simple Blinker {}

network Processes {
    submodules:
        pinger: Pinger;
        waiter: Waiter;
        blinker: Blinker;
    connections:
        pinger.out --> waiter.in;
}

simple Copier {}

network Messages {
    submodules:
        copier: Copier;
}

simple Matcher {}

network Patterns {
    submodules:
        matcher: Matcher;
}
