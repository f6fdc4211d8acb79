package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Fork;

/**
 * The same fields woven at build time. The woven classes have to come first on the class path. The
 * argument only takes the place of the inherited one, which starts the agent.
 */
@Fork(value = Defaults.FORKS, jvmArgsAppend = "-Dagent=none")
public class Woven extends LevelOff {}
