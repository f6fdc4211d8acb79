package dev.stepwise.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** An operation of two steps at {@code level=operations}, and a step that is only counted. */
@Fork(
    value = Defaults.FORKS,
    jvmArgsAppend = {Defaults.AGENT + "operations", Recorded.BUFFERS})
public class LevelOperations extends Recorded {
  private final Annotated annotated = new Annotated();

  @Benchmark
  public int operation(Paired paired) {
    return paired.time(this::operations, this::bareOperations);
  }

  @Benchmark
  @OperationsPerInvocation(Paired.BATCH)
  public int countedStep() {
    return annotated.readRegister();
  }

  private int operations() {
    int sum = 0;
    for (int i = 0; i < Paired.BATCH; i++) {
      sum += annotated.writeAndRead(42);
    }
    return sum;
  }

  private int bareOperations() {
    for (int i = 0; i < Paired.BATCH; i++) {
      commitBareOperation();
    }
    return 0;
  }
}
