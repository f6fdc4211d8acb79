package dev.stepwise.it.programs;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Ordinary Java that a recording or a replay could get wrong without a word. */
public final class Pitfalls {
  private Pitfalls() {}

  @Shared(model = "counter")
  interface Sequence {
    @Operation
    long incrementAndGet();
  }

  static final class InheritsRight extends Bases.Counting implements Sequence {}

  static final class InheritsWrong extends Bases.Constant implements Sequence {}

  @Shared(processes = 16)
  static final class KeepsItsModel implements Sequence {
    @Override
    public long incrementAndGet() {
      return 7;
    }
  }

  @Shared(model = "counter")
  static final class Forgotten {}

  @Shared(model = "queue")
  static final class ClearedByBase extends ConcurrentLinkedQueue<Integer> {
    @Operation
    @Override
    public boolean offer(Integer value) {
      return super.offer(value);
    }

    @Operation
    @Override
    public Integer poll() {
      return super.poll();
    }
  }

  @Shared
  static final class FillsArgument {
    @Operation
    void drainTo(List<Integer> out) {
      out.add(1);
    }
  }

  @Shared
  static final class ViaHelper {
    @Operation
    long now() throws InterruptedException {
      Meeting.attend();
      return Bases.now() / 1_000_000;
    }
  }

  @Shared
  static final class ViaReference {
    private final LongSupplier clock = System::nanoTime;

    @Operation
    long now() throws InterruptedException {
      Meeting.attend();
      return clock.getAsLong();
    }
  }

  @Shared
  static final class ViaProperty {
    private static final int LIMIT = Integer.getInteger("pitfalls.limit", 1);

    @Operation
    int limit() throws InterruptedException {
      Meeting.attend();
      return LIMIT;
    }
  }

  /** Its input is one that nothing detects. */
  @Shared
  static final class Alone {
    @Operation
    long process() {
      return ProcessHandle.current().pid();
    }
  }

  @Shared
  static final class Cancelled {
    private int cancelled;

    @Operation
    synchronized void await() throws InterruptedException {
      try {
        while (cancelled == 0) {
          wait();
        }
      } catch (InterruptedException e) {
        cancelled++;
        throw e;
      }
    }

    @Operation
    synchronized int cancelled() {
      return cancelled;
    }
  }

  static class InOrder {
    private final Deque<String> items = new ArrayDeque<>();

    @Operation
    void addAll(Set<String> values) {
      items.addAll(values);
    }

    @Operation
    String poll() {
      return items.poll();
    }
  }

  @Shared(spec = InOrder.class)
  static final class TakesSet extends InOrder {}

  @Shared(model = "counter")
  static final class Fluent {
    @Operation
    Fluent increment() {
      return this;
    }
  }

  @Shared(model = "counter")
  static final class Wraps {
    private int count = Integer.MAX_VALUE;

    @Operation
    int incrementAndGet() {
      return ++count;
    }
  }

  @Shared(model = "queue")
  static class Pool {
    private final Deque<Integer> free = new ArrayDeque<>();

    Pool(int size) {
      IntStream.rangeClosed(1, size).forEach(free::add);
    }

    @Operation
    Integer poll() {
      return free.poll();
    }
  }

  @Shared(model = "queue")
  static final class UnwrittenSlot {
    @Operation
    int take() {
      return 0;
    }
  }

  @Shared(model = "queue")
  static final class ZeroForEmpty {
    @Operation
    int dequeue() {
      return 0;
    }
  }

  @Shared(model = "cas-register")
  static final class Boxes {
    private final AtomicReference<Integer> value = new AtomicReference<>();

    @Operation
    void set(Integer update) {
      value.set(update);
    }

    @Operation
    @SuppressWarnings("PrimitiveAtomicReference") // That is the pitfall.
    boolean compareAndSet(Integer expected, Integer update) {
      return value.compareAndSet(expected, update);
    }
  }

  @Shared
  static final class Exits {
    @Operation
    void stopUnlessIn(long process) {
      if (process != ProcessHandle.current().pid()) {
        System.exit(0);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    System.setProperty("pitfalls.limit", "2");

    List.of(new InheritsRight(), new InheritsWrong(), new KeepsItsModel(), (Sequence) () -> 7)
        .forEach(Sequence::incrementAndGet);
    System.out.println(new Forgotten().getClass());
    ClearedByBase queue = new ClearedByBase();
    queue.offer(1);
    queue.clear();
    queue.poll();
    new FillsArgument().drainTo(new ArrayList<>());
    Meeting.hold(new ViaHelper()::now);
    Meeting.hold(new ViaReference()::now);
    Meeting.hold(new ViaProperty()::limit);
    new Alone().process();
    cancel(new Cancelled());
    TakesSet ordered = new TakesSet();
    ordered.addAll(Set.of("a", "b", "c", "d", "e", "f", "g"));
    IntStream.range(0, 7).forEach(i -> ordered.poll());
    new Fluent().increment();
    new Wraps().incrementAndGet();
    new Pool(2).poll();
    new UnwrittenSlot().take();
    new ZeroForEmpty().dequeue();
    Boxes boxes = new Boxes();
    boxes.set(1000);
    boxes.compareAndSet(1000, 1);
    new Exits().stopUnlessIn(ProcessHandle.current().pid());
  }

  private static void cancel(Cancelled waiter) {
    Thread.currentThread().interrupt();
    try {
      waiter.await();
    } catch (InterruptedException e) {
      waiter.cancelled();
    }
  }
}
