package dev.stepwise.bench;

import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times a batch of some work and a batch of its baseline in turn. The speed of a shared machine,
 * and of JFR's disk writes, swings from one second to the next, and this lets both sides see the
 * same swings. JMH reports the three sums.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Paired {
  /** How often a batch does its work. */
  static final int BATCH = 1000;

  public long count;
  public long stepwiseNanos;
  public long baselineNanos;

  @Setup(Level.Iteration)
  public void reset() {
    count = 0;
    stepwiseNanos = 0;
    baselineNanos = 0;
  }

  int time(IntSupplier stepwise, IntSupplier baseline) {
    long start = System.nanoTime();
    int result = stepwise.getAsInt();
    long middle = System.nanoTime();
    result += baseline.getAsInt();
    baselineNanos += System.nanoTime() - middle;
    stepwiseNanos += middle - start;
    count += BATCH;
    return result;
  }
}
