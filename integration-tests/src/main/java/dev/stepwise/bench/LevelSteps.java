package dev.stepwise.bench;

import org.jspecify.annotations.Nullable;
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
    return paired.time(annotated::readPlain, () -> bareSteps(false, null));
  }

  @Benchmark
  public int register(Paired paired) {
    return paired.time(annotated::readRegister, () -> bareSteps(true, null));
  }

  @Benchmark
  public int reference(Paired paired) {
    return paired.time(annotated::readReference, () -> bareSteps(true, "\"a short text\""));
  }

  private int bareSteps(boolean register, @Nullable String references) {
    for (int i = 0; i < Paired.BATCH; i++) {
      commitBareStep(register, references);
    }
    return 0;
  }
}
