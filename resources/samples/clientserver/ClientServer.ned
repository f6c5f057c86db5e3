package clientserver;

// Pauses, opens a session, makes some requests one after another, and closes it.
simple Client
{
    parameters:
        volatile double pause @unit(s) = default(exponential(10s));
        volatile int requests = default(intuniform(1, 7));
        @display("i=device/laptop");
        @signal[refused](type=bool);
        @signal[sessionTime](type=simtime_t);
        @statistic[refused](title="share of sessions refused"; record=mean,sum,count);
        @statistic[sessionTime](title="length of a session"; unit=s; record=mean);
    gates:
        inout link;
}

// Creates a Session beside itself for each client that it accepts, and relays between the two.
simple Listener
{
    parameters:
        int maxSessions = default(3);
        @display("i=block/dispatch");
        @signal[sessions](type=long);
        @statistic[sessions](title="open sessions"; record=timeavg,max,vector; interpolationmode=sample-hold);
    gates:
        inout client[];
        inout session[];
}

// Answers one client's requests. It exists only while that client is connected.
simple Session
{
    parameters:
        volatile double workTime @unit(s) = default(exponential(1s));
        @display("i=block/process");
    gates:
        inout listener;
}

module Host
{
    parameters:
        @display("i=device/server");
    gates:
        inout link[];
    submodules:
        listener: Listener {
            @display("p=80,120");
        }
    connections allowunconnected:
        for i=0..sizeof(link)-1 {
            link[i] <--> listener.client++;
        }
}

network ClientServer
{
    parameters:
        int numClients = default(6);
    submodules:
        client[numClients]: Client {
            @display("p=70,50,column,70");
        }
        host: Host {
            @display("p=350,225");
        }
    connections:
        for i=0..numClients-1 {
            client[i].link <--> { delay = 5ms; } <--> host.link++;
        }
}
