import simwright.queueing.Queue;
import simwright.queueing.Router;
import simwright.queueing.Server;
import simwright.queueing.Sink;
import simwright.queueing.Source;

// Jobs wait for a machine. One in ten fails its inspection and goes round again.
network Model
{
    submodules:
        source: Source {
            @display("p=60,160");
        }
        queue: Queue {
            @display("p=180,160");
        }
        machine: Server {
            @display("p=300,60");
        }
        inspection: Router {
            weights = "0.9 0.1";
            @display("p=420,160");
        }
        sink: Sink {
            @display("p=540,160");
        }
    connections:
        source.out --> queue.in++;
        queue.out++ --> machine.in++;
        machine.out --> inspection.in++;
        inspection.out++ --> sink.in++;
        inspection.out++ --> queue.in++;
}
