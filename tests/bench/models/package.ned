package bench;
