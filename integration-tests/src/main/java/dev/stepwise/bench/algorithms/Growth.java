package dev.stepwise.bench.algorithms;

import dev.stepwise.internal.probe.Observer;
import dev.stepwise.internal.probe.Probe;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints the most base steps of a call at 2 to 64 processes. It needs the agent at {@code
 * level=operations}, and takes the recorder's place. The threads give way at random after each
 * step, so their calls overlap throughout.
 */
public final class Growth {
  private static final int CALLS = 640;

  private Growth() {}

  /** Counts the steps of one thread. A call of a lower layer is none, since its own are counted. */
  private static final class Steps extends Observer {
    long count;

    @Override
    protected @Nullable Object constructing(int site, Class<?> type, @Nullable Object[] arguments) {
      return null;
    }

    @Override
    protected void constructed(int site, Object self, @Nullable Object token) {}

    @Override
    protected int enter(int site, Object self, @Nullable Object[] arguments) {
      return Probe.UNOBSERVED;
    }

    @Override
    protected void exit(int token, @Nullable Object result, @Nullable Throwable thrown) {}

    @Override
    protected void at(int site) {}

    @Override
    protected void open() {}

    @Override
    protected void step(
        int site,
        @Nullable Object owner,
        int index,
        @Nullable Object first,
        @Nullable Object second,
        @Nullable Object result) {
      count();
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // Giving way is the point.
    protected void count() {
      count++;
      if (ThreadLocalRandom.current().nextBoolean()) {
        Thread.yield();
      }
    }

    @Override
    protected void touch(int site, @Nullable Object owner) {}

    @Override
    protected void failed(Throwable failure) {
      failure.printStackTrace();
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    ThreadLocal<Steps> steps = ThreadLocal.withInitial(Steps::new);
    Probe.divert(steps::get);
    for (Workload workload :
        Stream.concat(Stream.of(Workload.COUNTER, Workload.QUEUE), Workload.SNAPSHOTS.stream())
            .toList()) {
      List<StringBuilder> rows =
          List.of(
              new StringBuilder(workload.id() + " " + workload.first()),
              new StringBuilder(workload.id() + " " + workload.second()));
      for (int n = 2; n <= 64; n *= 2) {
        List<IntConsumer> operations = workload.make().apply(n);
        AtomicLongArray most = new AtomicLongArray(2);
        int calls = Math.max(8, CALLS / n);
        java.util.concurrent.Phaser start = new java.util.concurrent.Phaser(n);
        Workload.inParallel(
            n,
            process -> {
              start.arriveAndAwaitAdvance();
              for (int call = 0; call < calls; call++) {
                steps.get().count = 0;
                operations.get(call % 2).accept(process);
                most.accumulateAndGet(call % 2, steps.get().count, Math::max);
              }
            });
        IntStream.range(0, 2).forEach(i -> rows.get(i).append(" | ").append(most.get(i)));
      }
      rows.forEach(System.out::println);
    }
  }
}
