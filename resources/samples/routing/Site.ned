package routing;

// Sends packets to other sites at random, and measures those that arrive.
simple Traffic
{
    parameters:
        volatile double interval @unit(s) = default(exponential(10ms));
        int packetLength @unit(B) = default(1000B);
        @display("i=block/app");
        @signal[sent](type=cPacket);
        @signal[delay](type=simtime_t);
        @signal[hops](type=long);
        @statistic[sent](title="packets sent"; record=count);
        @statistic[delay](title="end-to-end delay"; unit=s; record=mean,max,count,vector?);
        @statistic[hops](title="hops"; record=mean,max);
    gates:
        inout uplink;
}

// Passes each packet one step along a shortest path.
simple Forwarder
{
    parameters:
        string metric @enum("hops", "time") = default("time");
        @display("i=block/routing");
    gates:
        inout local;
        inout port[];
}

// Keeps outgoing packets while the link is busy, and drops those that find no room.
simple Port
{
    parameters:
        int capacity = default(20);
        @display("i=block/queue;q=backlog");
        @signal[backlog](type=long);
        @signal[dropped](type=cPacket);
        @statistic[backlog](title="packets waiting"; record=timeavg,max,vector?; interpolationmode=sample-hold);
        @statistic[dropped](title="packets dropped"; record=count);
    gates:
        inout inner;
        inout line;
}

module Site
{
    parameters:
        @site;
        @display("i=abstract/router");
    gates:
        inout line[];
    submodules:
        traffic: Traffic {
            @display("p=160,50");
        }
        forwarder: Forwarder {
            @display("p=160,140");
        }
        port[sizeof(line)]: Port {
            @display("p=70,230,row,90");
        }
    connections:
        traffic.uplink <--> forwarder.local;
        for i=0..sizeof(line)-1 {
            forwarder.port++ <--> port[i].inner;
            port[i].line <--> line[i];
        }
}
