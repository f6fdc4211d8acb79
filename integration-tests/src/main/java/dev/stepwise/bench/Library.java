package dev.stepwise.bench;

import dev.stepwise.consensus.CasConsensus;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.register.HardwareRegister;
import dev.stepwise.register.Register;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** The library's register and CAS consensus, without the agent. */
@Fork(Defaults.FORKS)
public class Library extends Defaults {
  private final ByHand byHand = new ByHand();
  private final Register<String> register = new HardwareRegister<>(1, "");
  private final Consensus<String> consensus = new CasConsensus<>(1);
  String value = "value";

  @Benchmark
  public @Nullable String registerByHand() {
    return byHand.writeAndRead(value);
  }

  @Benchmark
  public String register() {
    register.write(0, value);
    return register.read(0);
  }

  @Benchmark
  public String consensusByHand() {
    return byHand.propose(value);
  }

  @Benchmark
  public String consensus() {
    return consensus.propose(0, value);
  }
}
