package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Fork;

/**
 * The same fields woven at build time, without the agent. The woven jar has to come first on the
 * class path.
 */
@Fork(Defaults.FORKS)
public class Woven extends LevelOff {}
