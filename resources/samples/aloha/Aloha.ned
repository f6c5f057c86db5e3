package aloha;

// Sends frames at random times, without listening first.
simple Station
{
    parameters:
        double frameTime @unit(s);
        volatile double interval @unit(s);
        bool slotted;  // whether a frame waits for the next multiple of frameTime
        @display("i=device/wifilaptop");
}

// Hears all stations. A frame gets through only if no other overlaps it.
simple Hub
{
    parameters:
        @display("i=device/antennatower");
        @signal[airtime](type=simtime_t);
        @signal[collided](type=bool);
        @statistic[throughput](title="throughput"; source=sumPerDuration(airtime); record=last);
        @statistic[collided](title="share of frames lost"; record=mean);
    gates:
        input radio @directIn;
}

network Aloha
{
    parameters:
        int numStations = default(10);
        double offeredLoad = default(0.5);  // G: frames from all stations in one frame time
        double frameTime @unit(s) = default(10ms);
        bool slotted = default(false);
    submodules:
        hub: Hub {
            @display("p=220,220");
        }
        station[numStations]: Station {
            frameTime = frameTime;
            interval = exponential(numStations * frameTime / offeredLoad);
            slotted = slotted;
            @display("p=60,60,ring,160,160");
        }
}
