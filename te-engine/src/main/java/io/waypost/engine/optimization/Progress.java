package io.waypost.engine.optimization;

/** The best plan so far, and the utilisation that is proven to be out of reach below. */
public record Progress(double maxUtilization, double lowerBound, int moves) {}
