message Crate
{
    int lapsLeft;
    simtime_t unloadedAt;
}
