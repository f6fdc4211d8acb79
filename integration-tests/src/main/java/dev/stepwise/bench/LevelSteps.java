package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** A recorded step, beside the same event committed without the recorder. */
@Fork(
    value = Defaults.FORKS,
    jvmArgsAppend = {Defaults.AGENT + "steps", Recorded.BUFFERS})
public class LevelSteps extends Recorded {
  private final Annotated annotated = new Annotated();

  @Benchmark
  public int plain(Paired paired) {
    return paired.time(annotated::readPlain, () -> commitBareStep(false, null));
  }

  @Benchmark
  public int register(Paired paired) {
    return paired.time(annotated::readRegister, () -> commitBareStep(true, null));
  }

  @Benchmark
  public int reference(Paired paired) {
    return paired.time(annotated::readReference, () -> commitBareStep(true, "\"a short text\""));
  }
}
