package routing;
