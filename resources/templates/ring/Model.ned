// Each node is linked to the next, and the last to the first.
network Model
{
    parameters:
        int numNodes = default(8);
    submodules:
        node[numNodes]: Node {
            @display("p=60,60,ring,150,150");
        }
    connections:
        for i=0..numNodes-1 {
            node[i].port++ <--> Link <--> node[(i + 1) % numNodes].port++;
        }
}
