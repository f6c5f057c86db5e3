package simwright.queueing;
