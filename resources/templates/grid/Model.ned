// Each node is linked to its neighbours in its row and its column.
network Model
{
    parameters:
        int rows = default(3);
        int columns = default(4);
    submodules:
        node[rows * columns]: Node {
            @display("p=60,60,matrix,$columns,110,100");
        }
    connections:
        for row=0..rows-1, for column=0..columns-1 {
            node[row * columns + column].port++ <--> Link <--> node[row * columns + column + 1].port++ if column < columns - 1;
            node[row * columns + column].port++ <--> Link <--> node[(row + 1) * columns + column].port++ if row < rows - 1;
        }
}
