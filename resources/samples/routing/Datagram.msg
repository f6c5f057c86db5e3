// An address is the module id of a site.
packet Datagram
{
    int destination;
    int hops = 0;
}
