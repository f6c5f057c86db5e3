package clientserver;
