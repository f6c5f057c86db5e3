// Every node has one link, to the hub.
network Model
{
    parameters:
        int numNodes = default(8);
    submodules:
        hub: Node {
            @display("p=210,210");
        }
        node[numNodes]: Node {
            @display("p=60,60,ring,150,150;i=device/pc");
        }
    connections:
        for i=0..numNodes-1 {
            node[i].port++ <--> Link <--> hub.port++;
        }
}
