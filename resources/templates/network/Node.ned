// Sends packets to other nodes at random, and passes those of others on by the fewest hops.
simple Node
{
    parameters:
        volatile double interval @unit(s) = default(exponential(0.1s));
        volatile int packetLength @unit(B) = default(1000B);
        @node;
        @display("i=abstract/router");
        @signal[delay](type=simtime_t);
        @signal[hops](type=long);
        @statistic[delay](title="end-to-end delay"; unit=s; record=mean,max,count,vector?);
        @statistic[hops](title="hops"; record=mean,max);
    gates:
        inout port[];
}

channel Link extends ned.DatarateChannel
{
    datarate = default(10Mbps);
    delay = default(1ms);
}
