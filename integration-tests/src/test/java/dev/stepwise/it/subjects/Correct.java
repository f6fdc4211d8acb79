package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Classes on which the explorer must raise no alarm. */
public final class Correct {
  private Correct() {}

  /** A buffer of one value, on a monitor. */
  public static class Mailbox {
    private Integer value;

    @Operation
    public synchronized void put(int given) throws InterruptedException {
      while (value != null) {
        wait();
      }
      value = given;
      signal();
    }

    @Operation
    public synchronized int take() throws InterruptedException {
      while (value == null) {
        wait();
      }
      int taken = value;
      value = null;
      signal();
      return taken;
    }

    synchronized void signal() {
      notifyAll();
    }
  }

  @Shared(model = "queue")
  public static final class JdkBlockingQueue {
    private final BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);

    @Operation
    public void put(int value) throws InterruptedException {
      queue.put(value);
    }

    @Operation
    public int take() throws InterruptedException {
      return queue.take();
    }
  }

  public static final class TimedQueue {
    private final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();

    @Operation
    public boolean offer(int value) {
      return queue.offer(value);
    }

    @Operation
    public Integer poll() throws InterruptedException {
      return queue.poll(1, TimeUnit.HOURS);
    }
  }

  @Shared(model = "mutex")
  public static final class TicketLock {
    private final AtomicInteger next = new AtomicInteger();
    private volatile int serving;

    @Operation
    public void lock() {
      int ticket = next.getAndIncrement();
      while (serving != ticket) {
        Thread.onSpinWait();
      }
    }

    @Operation
    public void unlock() {
      int now = serving;
      serving = now + 1;
    }
  }

  /** No state of its loop repeats, as it counts its attempts. */
  public static class CountingSpinner {
    private final AtomicBoolean held = new AtomicBoolean();
    private int count;

    @Operation
    public int next() {
      for (long attempts = 0; !held.compareAndSet(false, true); attempts++) {
        LockSupport.parkNanos(attempts);
      }
      int next = ++count;
      held.set(false);
      return next;
    }
  }

  /** Its loop is long but ends, so it does finish alone. */
  public static final class Patient {
    private volatile boolean open;

    @Operation(progress = Progress.WAIT_FREE)
    public void open() {
      open = true;
    }

    @Operation(progress = Progress.OBSTRUCTION_FREE)
    public boolean await() {
      for (int i = 0; i < 5_000 && !open; i++) {
        Thread.onSpinWait();
      }
      return open;
    }
  }

  /** Lamport's queue, which is correct for one producer and one consumer. */
  public static class Ring {
    private final int[] slots;
    private volatile int head;
    private volatile int tail;

    Ring(int capacity) {
      slots = new int[capacity];
    }

    @Operation(singleThread = true, progress = Progress.WAIT_FREE)
    public boolean offer(int value) {
      int at = tail;
      if (at - head == slots.length) {
        return false;
      }
      slots[at % slots.length] = value;
      tail = at + 1;
      return true;
    }

    @Operation(singleThread = true, progress = Progress.WAIT_FREE)
    public Integer poll() {
      int at = head;
      if (at == tail) {
        return null;
      }
      int value = slots[at % slots.length];
      head = at + 1;
      return value;
    }
  }

  /** Its state is static, and its path depends on hash codes, the clock and random numbers. */
  public static final class Ambient {
    private static final AtomicInteger ISSUED = new AtomicInteger();
    private static final Map<Object, Long> STAMPS = new ConcurrentHashMap<>();

    @Operation
    public int next() {
      if (ThreadLocalRandom.current().nextBoolean() || Math.random() < 0.5) {
        STAMPS.put(new Object(), System.nanoTime());
      }
      return ISSUED.incrementAndGet();
    }
  }

  @Shared(model = "counter")
  public static final class StaticCounter {
    private static int count;

    private StaticCounter() {}

    @Operation
    public static synchronized int incrementAndGet() {
      return ++count;
    }
  }

  /** Most of its accesses are to an array that only its caller can reach. */
  public static final class Scratch {
    private final AtomicInteger total = new AtomicInteger();

    @Operation
    public int add() {
      int[] own = new int[50];
      for (int i = 1; i < own.length; i++) {
        own[i] = own[i - 1] + 1;
      }
      return total.addAndGet(own[own.length - 1]);
    }
  }

  @Shared(model = "set")
  public static final class JdkSet {
    private final Set<Integer> set = new ConcurrentSkipListSet<>();

    @Operation
    public boolean add(int value) {
      return set.add(value);
    }

    @Operation
    public boolean remove(int value) {
      return set.remove(value);
    }
  }

  /** The JDK's class takes its monitor before any of its code runs. */
  public static final class OldTable {
    @SuppressWarnings("JdkObsolete")
    private final Map<String, Integer> table = new java.util.Hashtable<>();

    @Operation
    public int count(String key) {
      return table.merge(key, 1, Integer::sum);
    }
  }

  /**
   * It leaves the stack with values of every kind in its locals and operands, inside a handler's
   * range.
   */
  public static final class Wide {
    private final AtomicLong total = new AtomicLong();

    @Operation(progress = Progress.LOCK_FREE)
    public String add(long amount) {
      float half = 0.5f;
      String unit = null;
      try {
        double sum = 0.25 + half * scaled(amount, 'x', new int[] {2});
        return sum + " " + unit;
      } finally {
        total.get();
      }
    }

    private long scaled(long amount, char mark, int[] factor) {
      long seen;
      do {
        seen = total.get();
      } while (!total.compareAndSet(seen, seen + amount));
      return factor[0] * seen + mark;
    }
  }

  public enum Colour {
    RED,
    GREEN
  }

  public record Pixel(long x, Colour colour) {}

  public static final class Canvas {
    private final AtomicReference<List<Pixel>> pixels = new AtomicReference<>(List.of());

    @Operation
    public List<Pixel> paint(List<Pixel> all, String name, char mark, double weight) {
      return pixels.getAndSet(all);
    }
  }
}
