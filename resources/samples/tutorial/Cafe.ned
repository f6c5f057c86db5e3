package tutorial;

import simwright.queueing.Queue;
import simwright.queueing.Server;
import simwright.queueing.Sink;
import simwright.queueing.Source;

// Steps 1 and 2: a customer comes every minute on average, and a drink takes 50 seconds.
network Cafe
{
    submodules:
        source: Source {
            interval = exponential(60s);
            @display("p=70,100");
        }
        queue: Queue {
            @display("p=190,100");
        }
        server: Server {
            serviceTime = exponential(50s);
            @display("p=310,100");
        }
        sink: Sink {
            @display("p=430,100");
        }
    connections:
        source.out --> queue.in++;
        queue.out++ --> server.in++;
        server.out --> sink.in++;
}
