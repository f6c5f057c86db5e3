package socket;
