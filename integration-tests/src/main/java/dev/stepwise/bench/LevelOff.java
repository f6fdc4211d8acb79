package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** The default register and consensus fields under the agent, with nothing recorded. */
@Fork(value = Defaults.FORKS, jvmArgsAppend = Defaults.AGENT + "off")
public class LevelOff extends Defaults {
  private final ByHand<String> byHand = new ByHand<>();
  private final Annotated annotated = new Annotated();
  String value = "value";

  @Benchmark
  public int register(Paired paired) {
    return paired.time(this::registers, this::registersByHand);
  }

  @Benchmark
  public int consensus(Paired paired) {
    return paired.time(this::proposals, this::proposalsByHand);
  }

  private int registers() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += annotated.writeAndRead(i);
    }
    return sum;
  }

  private int registersByHand() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += byHand.writeAndRead(i);
    }
    return sum;
  }

  private int proposals() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += annotated.claim(value) ? 1 : 0;
    }
    return sum;
  }

  private int proposalsByHand() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += byHand.claim(value) ? 1 : 0;
    }
    return sum;
  }
}
