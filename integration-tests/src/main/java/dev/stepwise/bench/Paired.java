package dev.stepwise.bench;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times a batch of recorded work and a batch of its baseline in turn. The cost of JFR swings with
 * its disk writes from one second to the next, and this lets both sides see the same swings. JMH
 * reports the three sums.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Paired {
  public long count;
  public long recordedNanos;
  public long bareNanos;

  @Setup(Level.Iteration)
  public void reset() {
    count = 0;
    recordedNanos = 0;
    bareNanos = 0;
  }

  int time(java.util.function.IntSupplier recordedBatch, Runnable oneBare) {
    long start = System.nanoTime();
    int result = recordedBatch.getAsInt();
    long middle = System.nanoTime();
    for (int i = 0; i < Annotated.STEPS; i++) {
      oneBare.run();
    }
    bareNanos += System.nanoTime() - middle;
    recordedNanos += middle - start;
    count += Annotated.STEPS;
    return result;
  }
}
