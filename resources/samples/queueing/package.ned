package queueing;
