package socket;

// Sends each line from the socket into the network, and writes what comes back to the socket.
simple Terminal
{
    parameters:
        @display("i=device/laptop");
        @signal[roundTrip](type=simtime_t);
        @statistic[roundTrip](title="round-trip time"; unit=s; record=vector,mean,count);
    gates:
        inout link;
}

// Sends each line back in capitals.
simple Shouter
{
    parameters:
        volatile double thinkingTime @unit(s) = default(uniform(10ms, 50ms));
        @display("i=device/server");
    gates:
        inout link;
}

// A terminal and a server, with a geostationary satellite between them.
network Relay
{
    parameters:
        double hopDelay @unit(s) = default(270ms);
    submodules:
        terminal: Terminal { @display("p=60,80"); }
        server: Shouter { @display("p=300,80"); }
    connections:
        terminal.link <--> { delay = hopDelay; } <--> server.link;
}
