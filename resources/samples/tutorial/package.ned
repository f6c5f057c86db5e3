package tutorial;
