package queueing;

// Makes a job every `interval`.
simple Arrivals
{
    parameters:
        volatile double interval @unit(s);
        @display("i=block/source");
    gates:
        output out;
}

// One server, and a first-in first-out queue without a limit.
simple Server
{
    parameters:
        volatile double serviceTime @unit(s);
        @display("i=block/queue");
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[busy](type=bool);
        @statistic[queueLength](title="queue length"; record=vector,timeavg,max; interpolationmode=sample-hold);
        @statistic[waitingTime](title="waiting time"; unit=s; record=mean,histogram);
        @statistic[busy](title="utilisation"; record=timeavg);
    gates:
        input in;
        output out;
}

// Measures how long each job spent in the system.
simple Departures
{
    parameters:
        @display("i=block/sink");
        @signal[timeInSystem](type=simtime_t);
        @statistic[timeInSystem](title="time in system"; unit=s; record=vector,mean,count);
    gates:
        input in;
}

// With exponential times this is an M/M/1 queue, whose mean time in system is serviceTime / (1 - load).
network Queueing
{
    submodules:
        arrivals: Arrivals {
            @display("p=70,100");
        }
        server: Server {
            @display("p=220,100");
        }
        departures: Departures {
            @display("p=370,100");
        }
    connections:
        arrivals.out --> server.in;
        server.out --> departures.in;
}
