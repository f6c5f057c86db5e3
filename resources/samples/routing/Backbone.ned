package routing;

// A ring of fast links, with two slow shortcuts across it.
network Backbone
{
    types:
        channel Fibre extends ned.DatarateChannel
        {
            datarate = 10Mbps;
            delay = 1ms;
        }
        channel Radio extends ned.DatarateChannel
        {
            datarate = 1Mbps;
            delay = 2ms;
            @display("ls=#e08a00,2,d");
        }
    submodules:
        harbour: Site {
            @display("p=70,170");
        }
        mill: Site {
            @display("p=190,60");
        }
        castle: Site {
            @display("p=360,60");
        }
        summit: Site {
            @display("p=530,60");
        }
        lake: Site {
            @display("p=650,170");
        }
        meadow: Site {
            @display("p=530,280");
        }
        market: Site {
            @display("p=360,280");
        }
        ferry: Site {
            @display("p=190,280");
        }
    connections:
        harbour.line++ <--> Fibre <--> mill.line++;
        mill.line++ <--> Fibre <--> castle.line++;
        castle.line++ <--> Fibre <--> summit.line++;
        summit.line++ <--> Fibre <--> lake.line++;
        lake.line++ <--> Fibre <--> meadow.line++;
        meadow.line++ <--> Fibre <--> market.line++;
        market.line++ <--> Fibre <--> ferry.line++;
        ferry.line++ <--> Fibre <--> harbour.line++;
        mill.line++ <--> Radio <--> meadow.line++;
        summit.line++ <--> Radio <--> ferry.line++;
}
