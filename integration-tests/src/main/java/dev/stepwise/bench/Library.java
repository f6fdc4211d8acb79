package dev.stepwise.bench;

import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.register.HardwareRegister;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** The library's register and CAS consensus, without the agent. */
@Fork(Defaults.FORKS)
public class Library extends Defaults {
  private final ByHand<String> byHand = new ByHand<>();
  private final HardwareRegister<String> register = new HardwareRegister<>(1, "");
  private final CasConsensus<String> consensus = new CasConsensus<>(1);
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
      register.write(0, value);
      sum += register.read(0).length();
    }
    return sum;
  }

  private int registersByHand() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += byHand.writeAndRead(value).length();
    }
    return sum;
  }

  private int proposals() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += consensus.propose(0, value).length();
    }
    return sum;
  }

  private int proposalsByHand() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += byHand.propose(value).length();
    }
    return sum;
  }
}
