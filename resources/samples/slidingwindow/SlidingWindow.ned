package slidingwindow;

// Always has data. It sends up to `window` frames ahead, and after a timeout all unacknowledged ones again.
simple Sender
{
    parameters:
        int window = default(4);
        int frameLength @unit(B) = default(1000B);
        double timeout @unit(s) = default(60ms);
        @display("i=device/pc");
        @signal[outstanding](type=long);
        @signal[timedOut](type=long);
        @statistic[outstanding](title="frames on their way"; record=timeavg,vector?; interpolationmode=sample-hold);
        @statistic[timedOut](title="timeouts"; record=count);
    gates:
        inout link;
}

// Takes frames only in order, and answers each sound one with the number that it wants next.
simple Receiver
{
    parameters:
        @display("i=device/server");
        @signal[received](type=cPacket);
        @signal[deliveredBits](type=long);
        @statistic[received](title="frames received"; record=count);
        @statistic[goodput](title="goodput"; unit=bps; source=sumPerDuration(deliveredBits); record=last);
    gates:
        inout link;
}

network SlidingWindow
{
    parameters:
        double loss = default(0.05);  // the chance that a frame or an acknowledgement is damaged
    submodules:
        sender: Sender {
            @display("p=80,100");
        }
        receiver: Receiver {
            @display("p=380,100");
        }
    connections:
        sender.link <--> { datarate = 1Mbps; delay = 20ms; per = loss; } <--> receiver.link;
}
