package ping;

// Sends a request every `interval`, and measures how long its reply takes.
simple Pinger
{
    parameters:
        volatile double interval @unit(s) = default(20ms);
        int length @unit(B) = default(1000B);
        @display("i=device/laptop");
        @signal[roundTrip](type=simtime_t);
        @signal[requested](type=cPacket);
        @statistic[roundTrip](title="round-trip time"; unit=s; record=vector,mean,max,count);
        @statistic[requested](title="requests"; record=count);
    gates:
        inout link;
}

// Sends each request back after `processingTime`. Damaged ones get no reply.
simple Responder
{
    parameters:
        volatile double processingTime @unit(s) = default(uniform(1ms, 4ms));
        @display("i=device/server");
    gates:
        inout link;
}

channel Line extends ned.DatarateChannel
{
    datarate = default(10Mbps);
    delay = default(3ms);
}

network Ping
{
    submodules:
        client: Pinger {
            @display("p=80,100");
        }
        server: Responder {
            @display("p=320,100");
        }
    connections:
        client.link <--> Line <--> server.link;
}
