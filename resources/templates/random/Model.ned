// Each node is linked to one earlier node, so all can reach each other. Any pair may get a further link.
// The run's seed decides, so each repetition has a network of its own.
network Model
{
    parameters:
        int numNodes = default(12);
        double linkChance = default(0.1);
    submodules:
        node[numNodes]: Node;
    connections:
        for i=1..numNodes-1 {
            node[intuniform(0, i - 1)].port++ <--> Link <--> node[i].port++;
        }
        for i=1..numNodes-1, for j=0..i-1 {
            node[j].port++ <--> Link <--> node[i].port++ if uniform(0, 1) < linkChance;
        }
}
