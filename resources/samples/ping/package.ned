package ping;
