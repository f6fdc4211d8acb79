package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** The default register and consensus fields under the agent, with nothing recorded. */
@Fork(value = Defaults.FORKS, jvmArgsAppend = Defaults.AGENT + "off")
public class LevelOff extends Defaults {
  private final ByHand byHand = new ByHand();
  private final Annotated annotated = new Annotated();
  int number = 42;
  String value = "value";

  @Benchmark
  public int registerByHand() {
    return byHand.writeAndRead(number);
  }

  @Benchmark
  public int register() {
    return annotated.writeAndRead(number);
  }

  @Benchmark
  public boolean consensusByHand() {
    return byHand.claim(value);
  }

  @Benchmark
  public boolean consensus() {
    return annotated.claim(value);
  }
}
