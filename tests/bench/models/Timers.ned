package bench;

// One end of a reliable connection. It answers each message after `think`, and keeps a protocol's timers.
simple Endpoint
{
    parameters:
        volatile double think @unit(s) = default(exponential(30ms));
        bool opens;
    gates:
        input in;
        output out;
}

network Conversations
{
    parameters:
        int n = default(1000);
    submodules:
        client[n]: Endpoint {
            opens = true;
        }
        server[n]: Endpoint {
            opens = false;
        }
    connections:
        for i=0..n-1 {
            client[i].out --> { delay = 2ms; } --> server[i].in;
            server[i].out --> { delay = 2ms; } --> client[i].in;
        }
}
