package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.max.MaxCasRegister;
import dev.stepwise.primitive.AtomicArray;
import dev.stepwise.primitive.TestAndSet;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;

/** Counters and a compare-and-swap that give answers which no order of their calls explains. */
public final class Numbers {
  private Numbers() {}

  /** The winner of the one compare-and-set may have read the leaves too early. */
  @Algorithm(id = "counter-one-cas", maxProcesses = 2)
  @Shared(model = "counter")
  public static final class OneAttempt {
    private final AtomicIntegerArray leaves = new AtomicIntegerArray(2);
    private final AtomicInteger root = new AtomicInteger();

    public OneAttempt(int processes) {}

    @Operation
    public int get(int process) {
      return root.get();
    }

    @Operation
    public void increment(int process) {
      leaves.set(process, leaves.get(process) + 1);
      root.compareAndSet(root.get(), leaves.get(0) + leaves.get(1));
    }
  }

  /**
   * As printed, a caller goes down from the number of calls, and may fall below a number that was
   * returned before.
   */
  @Algorithm(
      id = "fai-from-tas-printed",
      scenarios = "getAndIncrement(), getAndIncrement() | getAndIncrement()")
  @Shared(model = "counter")
  public static final class Downwards {
    private final List<TestAndSet> bits = Stream.generate(TestAndSet::new).limit(16).toList();
    private final AtomicArray<Integer> calls;

    public Downwards(int processes) {
      calls = new AtomicArray<>(processes, 0);
    }

    @Operation
    public int getAndIncrement(int process) {
      calls.write(process, calls.scan().get(process) + 1);
      int entry = calls.scan().stream().mapToInt(Integer::intValue).sum();
      while (bits.get(entry).testAndSet()) {
        entry--;
      }
      return entry - 1;
    }
  }

  /** By the time that a loser reads again, the register can hold the value that it expected. */
  @Algorithm(id = "read-cas-reread")
  @Shared(model = "cas-register")
  public static final class Rereading {
    private final MaxCasRegister register;

    public Rereading(int processes, long initial, RegisterFactory base) {
      register = new MaxCasRegister(processes, initial, base);
    }

    @Operation
    public long compareAndExchange(int process, long expected, long update) {
      return register.compareAndSet(process, expected, update) ? expected : register.read(process);
    }

    @Operation
    public long read(int process) {
      return register.read(process);
    }
  }
}
