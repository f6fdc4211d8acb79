package dev.stepwise.it.programs;

import dev.stepwise.AsConsensus;
import dev.stepwise.AsRegister;
import dev.stepwise.AsSnapshot;
import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.Stepwise;
import dev.stepwise.samples.Threads;
import dev.stepwise.snapshot.AnonymousSnapshot;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;

/** Runs 8 threads on one correct object. Arguments: its class, the calls per thread, a seed. */
public final class Load {
  public static final List<String> SUBJECTS =
      List.of("Account", "TreiberStack", "LinkedQueue", "Meters", "Stock");

  private static final int THREADS = 8;

  private Load() {}

  /** All three kinds of state that hardware implements, as its own specification. */
  @Shared(processes = THREADS)
  static final class Account {
    @AsRegister private volatile int limit = 100;

    @AsConsensus
    @SuppressWarnings("UnusedVariable")
    private volatile String holder;

    private final AtomicLong balance = new AtomicLong();

    @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
    long deposit(int amount) {
      return balance.addAndGet(amount);
    }

    @Operation
    boolean withdraw(int amount) {
      for (long seen = balance.get(); seen >= amount; seen = balance.get()) {
        if (balance.compareAndSet(seen, seen - amount)) {
          return true;
        }
      }
      return false;
    }

    @Operation
    int limit() {
      return limit;
    }

    @Operation
    void setLimit(int value) {
      limit = value;
    }

    @Operation
    boolean open(String name) {
      return HOLDER.compareAndSet(this, null, name);
    }

    private static final java.util.concurrent.atomic.AtomicReferenceFieldUpdater<Account, String>
        HOLDER =
            java.util.concurrent.atomic.AtomicReferenceFieldUpdater.newUpdater(
                Account.class, String.class, "holder");
  }

  @Shared(model = "stack")
  static final class TreiberStack {
    private record Node(int value, Node next) {}

    private final AtomicReference<Node> top = new AtomicReference<>();

    @Operation
    void push(int value) {
      Node seen;
      do {
        seen = top.get();
      } while (!top.compareAndSet(seen, new Node(value, seen)));
    }

    @Operation
    Integer pop() {
      Node seen;
      do {
        seen = top.get();
      } while (seen != null && !top.compareAndSet(seen, seen.next()));
      return seen == null ? null : seen.value();
    }
  }

  @Shared(model = "queue")
  static final class LinkedQueue {
    private final Queue<Integer> items = new ConcurrentLinkedQueue<>();

    @Operation
    boolean offer(int value) {
      return items.offer(value);
    }

    @Operation
    Integer poll() {
      return items.poll();
    }
  }

  @Shared(processes = THREADS, model = "snapshot")
  static final class Meters {
    @AsSnapshot(AnonymousSnapshot.class)
    private final int[] readings = new int[1];

    @Operation
    void update(int meter, int reading) {
      readings[meter] = reading;
    }

    @Operation
    int[] scan() {
      return Stepwise.scan(readings);
    }
  }

  @Shared
  static final class Stock {
    private final Map<String, Integer> counts = new ConcurrentHashMap<>();

    @Operation
    int add(String item) {
      return counts.merge(item, 1, Integer::sum);
    }

    @Operation
    Integer clear(String item) {
      return counts.remove(item);
    }
  }

  public static void main(String[] arguments) throws Exception {
    int calls = Integer.parseInt(arguments[1]);
    BiConsumer<Random, Integer> call = subject(arguments[0]);
    Threads.run(
        "load",
        THREADS,
        thread -> {
          Random random = new Random(Long.parseLong(arguments[2]) * THREADS + thread);
          for (int i = 0; i < calls; i++) {
            call.accept(random, thread * calls + i);
          }
        });
  }

  private static BiConsumer<Random, Integer> subject(String name) {
    Account account = new Account();
    TreiberStack stack = new TreiberStack();
    LinkedQueue queue = new LinkedQueue();
    Meters meters = new Meters();
    Stock stock = new Stock();
    return (random, unique) -> {
      int choice = random.nextInt(100);
      switch (name) {
        case "Account" -> use(account, choice, random.nextInt(10));
        case "TreiberStack" -> either(unique % 2 == 0, () -> stack.push(unique), stack::pop);
        case "LinkedQueue" -> either(unique % 2 == 0, () -> queue.offer(unique), queue::poll);
        case "Meters" -> either(choice < 80, () -> meters.update(0, unique), meters::scan);
        default ->
            either(
                choice < 90,
                () -> stock.add("item" + choice % 3),
                () -> stock.clear("item" + choice % 3));
      }
    };
  }

  private static void use(Account account, int choice, int amount) {
    switch (choice % 5) {
      case 0 -> account.deposit(amount);
      case 1 -> account.withdraw(amount);
      case 2 -> account.limit();
      case 3 -> account.setLimit(amount);
      default -> account.open("a holder with a long name " + amount);
    }
  }

  private static void either(boolean first, Runnable a, Runnable b) {
    (first ? a : b).run();
  }
}
