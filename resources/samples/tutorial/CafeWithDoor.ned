package tutorial;

import simwright.queueing.Queue;
import simwright.queueing.Server;
import simwright.queueing.Sink;
import simwright.queueing.Source;

// Lets a customer in, unless more people are waiting than that customer will put up with.
simple Door
{
    parameters:
        volatile int patience = default(intuniform(0, 5));
        @display("i=misc/house");
        @signal[lost](type=bool);
        @statistic[lost](title="share of customers lost"; record=mean);
    gates:
        input in;
        output out;
}

// Step 3: the same café, with a module of our own at the entrance.
network CafeWithDoor
{
    submodules:
        source: Source {
            interval = exponential(60s);
            @display("p=70,100");
        }
        door: Door {
            @display("p=190,100");
        }
        queue: Queue {
            @display("p=310,100");
        }
        server: Server {
            serviceTime = exponential(50s);
            @display("p=430,100");
        }
        sink: Sink {
            @display("p=550,100");
        }
    connections:
        source.out --> door.in;
        door.out --> queue.in++;
        queue.out++ --> server.in++;
        server.out --> sink.in++;
}
