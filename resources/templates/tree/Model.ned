// node[0] is the root. The levels fill from the top, and each node has up to `branches` children.
network Model
{
    parameters:
        int numNodes = default(13);
        int branches = default(3);
    submodules:
        node[numNodes]: Node;
    connections:
        for i=1..numNodes-1 {
            node[int((i - 1) / branches)].port++ <--> Link <--> node[i].port++;
        }
}
