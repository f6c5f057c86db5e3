package mmc;

import simwright.queueing.Queue;
import simwright.queueing.Server;
import simwright.queueing.Sink;
import simwright.queueing.Source;

// Poisson arrivals, exponential service, and one queue for all servers.
network MMc
{
    parameters:
        int numServers = default(2);
        double load = default(0.8);  // the share of its time that a server is busy
        source.interval = exponential(1s / (load * numServers));
        desk.serviceTime = exponential(1s);
        desk.servers = numServers;
    submodules:
        source: Source {
            @display("p=70,100");
        }
        queue: Queue {
            @display("p=190,100");
        }
        desk: Server {
            @display("p=310,100");
        }
        sink: Sink {
            @display("p=430,100");
        }
    connections:
        source.out --> queue.in++;
        queue.out++ --> desk.in++;
        desk.out --> sink.in++;
}
