package parallel;

// Works on one crate at a time, in the order of their arrival.
simple Bench
{
    parameters:
        volatile double workTime @unit(s) = default(exponential(1min));
        @display("i=block/queue");
        @signal[crates](type=long);
        @statistic[crates](title="crates at the bench"; record=timeavg);
    gates:
        input in;
        output out;
}

// Starts each crate on the line of benches. After its last lap, it ships the crate to another depot.
simple Dock
{
    parameters:
        int crates = default(200);
        int laps = default(10);
        @display("i=block/dispatch");
        @signal[stay](type=simtime_t);
        @statistic[stay](title="time in a depot"; unit=s; record=mean,count);
    gates:
        input fromLine;
        output toLine;
        inout road[];
}

module Depot
{
    parameters:
        int numBenches = default(20);
        @display("i=block/routing");
    gates:
        inout road[];
    submodules:
        dock: Dock {
            @display("p=60,180");
        }
        bench[numBenches]: Bench {
            @display("p=170,60,matrix,5,90,80");
        }
    connections:
        dock.toLine --> bench[0].in;
        for i=1..numBenches-1 {
            bench[i-1].out --> bench[i].in;
        }
        bench[numBenches-1].out --> dock.fromLine;
        for i=0..sizeof(road)-1 {
            road[i] <--> dock.road++;
        }
}

// A closed network: the same crates go from depot to depot for ever. The time on the road is the lookahead.
network Depots
{
    parameters:
        int numDepots = default(4);
        double roadTime @unit(s) = default(10h);
    submodules:
        depot[numDepots]: Depot {
            @display("p=80,60,ring,130");
        }
    connections:
        for i=0..numDepots-1 {
            depot[i].road++ <--> { delay = roadTime; } <--> depot[(i+1) % numDepots].road++;
        }
}
