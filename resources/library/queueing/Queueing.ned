package simwright.queueing;

// Makes jobs. The first come at startTime, and more after each interval.
simple Source
{
    parameters:
        @class(SimwrightSource);
        @display("i=block/source");
        volatile double interval @unit(s) = default(exponential(1s));  // from one arrival to the next
        volatile int batchSize = default(1);        // jobs in each arrival
        double startTime @unit(s) = default(0s);    // of the first arrival
        double stopTime @unit(s) = default(-1s);    // no arrival at this time or later; negative for no limit
        int maxJobs = default(-1);                  // how many to make in all; negative for no limit
        volatile int jobClass = default(0);         // what a Classifier goes by
        volatile int priority = default(0);         // higher goes first, in a priority Queue and a ResourcePool
        string jobName = default("job");            // shown in logs and charts
        @signal[created](type=long);
        @statistic[created](title="jobs created"; record=count);
    gates:
        output out;
}

// Keeps jobs until a Server can take them. Each output must lead to a Server, and the first free one gets the job.
simple Queue
{
    parameters:
        @class(SimwrightQueue);
        @display("i=block/queue;q=waiting");
        int capacity = default(-1);  // how many may wait, not counting those in service; negative for no limit
        string discipline @enum("fifo", "lifo", "priority") = default("fifo");  // who goes next
        @signal[queueLength](type=long);
        @signal[waitingTime](type=simtime_t);
        @signal[dropped](type=long);
        @statistic[queueLength](title="queue length"; record=timeavg,max,vector; interpolationmode=sample-hold);
        @statistic[waitingTime](title="waiting time"; unit=s; record=mean,max,histogram?,vector?);
        @statistic[dropped](title="jobs turned away"; record=count,vector?);
    gates:
        input in[];
        output out[];
        output overflow @loose;  // for jobs that find it full; unconnected, they are discarded
}

// Serves jobs, several at once if it has several servers. It has no waiting room, so put a Queue before it.
simple Server
{
    parameters:
        @class(SimwrightServer);
        @display("i=block/server");
        volatile double serviceTime @unit(s) = default(exponential(0.5s));  // for one job
        int servers = default(1);  // how many jobs it serves at once
        @signal[utilization](type=double);
        @signal[served](type=long);
        @signal[dropped](type=long);
        @statistic[utilization](title="utilization"; record=timeavg,vector?; interpolationmode=sample-hold);
        @statistic[served](title="jobs served"; record=count);
        @statistic[dropped](title="jobs turned away"; record=count,vector?);
    gates:
        input in[];
        output out;
        output overflow @loose;  // for jobs that find all servers busy; unconnected, they are discarded
}

// Holds each job for a time of its own, however many there are.
simple Delay
{
    parameters:
        @class(SimwrightDelay);
        @display("i=block/delay");
        volatile double delay @unit(s) = default(1s);  // for one job
        @signal[population](type=long);
        @statistic[population](title="jobs inside"; record=timeavg,max,vector?; interpolationmode=sample-hold);
    gates:
        input in[];
        output out;
}

// Sends each job to one output: at random, in turn, or where the fewest jobs are.
simple Router
{
    parameters:
        @class(SimwrightRouter);
        @display("i=block/routing");
        string policy @enum("random", "roundRobin", "shortestQueue") = default("random");  // how it chooses
        string weights = default("");  // for "random": a number for each output, such as "0.9 0.1"; empty for equal
    gates:
        input in[];
        output out[];
}

// Sends a job of class k to output k. The last output also takes the classes that have none.
simple Classifier
{
    parameters:
        @class(SimwrightClassifier);
        @display("i=block/classifier");
    gates:
        input in[];
        output out[];
}

// Splits a job into one part for each output. A Join puts them together again.
simple Fork
{
    parameters:
        @class(SimwrightFork);
        @display("i=block/fork");
    gates:
        input in[];
        output out[];
}

// Waits for all parts that a Fork made of a job, and then sends the job on.
simple Join
{
    parameters:
        @class(SimwrightJoin);
        @display("i=block/join");
        @signal[waitingTime](type=simtime_t);
        @signal[population](type=long);
        @statistic[waitingTime](title="time from first part to last"; unit=s; record=mean,max,histogram?,vector?);
        @statistic[population](title="incomplete jobs"; record=timeavg,max,vector?; interpolationmode=sample-hold);
    gates:
        input in[];
        output out;
}

// Units that jobs share, such as staff or beds. It has no connections: Seize and Release name it.
simple ResourcePool
{
    parameters:
        @class(SimwrightResourcePool);
        @display("i=block/users");
        int capacity = default(1);  // how many units there are
        @signal[utilization](type=double);
        @signal[queueLength](type=long);
        @statistic[utilization](title="utilization"; record=timeavg,vector?; interpolationmode=sample-hold);
        @statistic[queueLength](title="queue length"; record=timeavg,max,vector?; interpolationmode=sample-hold);
}

// Keeps a job until it gets units of a ResourcePool, which it then holds until a Release.
simple Seize
{
    parameters:
        @class(SimwrightSeize);
        @display("i=block/encrypt;q=waiting");
        string pool = default("resourcePool");  // its name or path, from the nearest enclosing module that has it
        volatile int amount = default(1);       // units for one job
        @signal[waitingTime](type=simtime_t);
        @statistic[waitingTime](title="waiting time"; unit=s; record=mean,max,histogram?,vector?);
    gates:
        input in[];
        output out;
}

// Gives back all that a job holds of a ResourcePool.
simple Release
{
    parameters:
        @class(SimwrightRelease);
        @display("i=block/decrypt");
        string pool = default("resourcePool");  // its name or path, from the nearest enclosing module that has it
    gates:
        input in[];
        output out;
}

// Ends a job's life, and records how long it was.
simple Sink
{
    parameters:
        @class(SimwrightSink);
        @display("i=block/sink");
        @signal[timeInSystem](type=simtime_t);
        @statistic[timeInSystem](title="time in system"; unit=s; record=mean,max,count,histogram,vector?);
    gates:
        input in[];
}
