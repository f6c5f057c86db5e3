packet Data { int flow; simtime_t madeAt; }
packet Numbered { long sequence; }
packet Compressed { int savedBytes; }
packet Sealed { int key; int digest; }
packet Segment { int sourcePort; int destinationPort; }
packet Datagram { int source; int destination; int hopsLeft = 32; }
packet Tunnelled { int label; }
packet Tagged { int vlan; int urgency; }
packet LinkUnit { int service; }
packet Frame { int sender; int receiver; }
