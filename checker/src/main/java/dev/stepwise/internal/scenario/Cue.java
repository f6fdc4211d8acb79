package dev.stepwise.internal.scenario;

/** A call at its place in a program: its thread, and the stage in which that makes it. */
public record Cue(Invocation call, int thread, int stage) {}
