package dev.stepwise.internal.history;

/** A value of which only the class and the identity are known. */
public record Opaque(String type, long identity) {}
