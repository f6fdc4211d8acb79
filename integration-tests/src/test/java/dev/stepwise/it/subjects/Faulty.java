package dev.stepwise.it.subjects;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.register.SafeRegister;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;

/** Classes with one fault each. */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class Faulty {
  private Faulty() {}

  /** With two kinds of waiters, notify can wake the wrong one. */
  public static final class LostWakeup extends Correct.Mailbox {
    @Override
    synchronized void signal() {
      notify();
    }
  }

  /** Each thread sees its own writes, so no calls conflict, and only real time shows the fault. */
  @Shared(model = "register")
  public static final class Cached {
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Integer> value = ThreadLocal.withInitial(() -> 0);

    @Operation
    public void write(int given) {
      value.set(given);
    }

    @Operation
    public int read() {
      return value.get();
    }
  }

  /** One location, reached in three ways. */
  public static final class ThreeWays {
    private static final AtomicIntegerFieldUpdater<ThreeWays> UPDATER =
        AtomicIntegerFieldUpdater.newUpdater(ThreeWays.class, "count");
    private static final VarHandle HANDLE;
    private volatile int count;

    static {
      try {
        HANDLE = MethodHandles.lookup().findVarHandle(ThreeWays.class, "count", int.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    @Operation
    public int byField() {
      return ++count;
    }

    @Operation
    public int byHandle() {
      return (int) HANDLE.getAndAdd(this, 1) + 1;
    }

    @Operation
    public int byUpdater() {
      return UPDATER.incrementAndGet(this);
    }
  }

  public static final class PlainList {
    private final List<Integer> list = new ArrayList<>();

    @Operation
    public void add(int value) {
      list.add(value);
    }

    @Operation
    public int size() {
      return list.size();
    }
  }

  public static final class ByReference {
    private final AtomicInteger count = new AtomicInteger();
    private final java.util.function.IntSupplier get = count::get;
    private final IntConsumer set = count::set;

    @Operation
    public int next() {
      int next = get.getAsInt() + 1;
      set.accept(next);
      return next;
    }
  }

  public static final class ByReflection {
    private int count;

    @Operation
    public int next() throws ReflectiveOperationException {
      Field field = ByReflection.class.getDeclaredField("count");
      field.setInt(this, field.getInt(this) + 1);
      return count;
    }
  }

  /** The only reads of the list are those of its {@code toString}. */
  public static final class TornText {
    private final List<Integer> pair = new ArrayList<>(List.of(0, 0));

    @Operation
    public void set() {
      pair.set(0, 1);
      pair.set(1, 1);
    }

    @Operation
    public String show() {
      return "pair " + pair;
    }
  }

  public static final class TornCopy {
    private final int[] pair = new int[2];

    @Operation
    public void set(int value) {
      pair[0] = value;
      pair[1] = value;
    }

    @Operation
    public int[] get() {
      return pair.clone();
    }
  }

  /** Its builder is not seen inside, but each call on it is a step. */
  public static final class Unseen {
    private final StringBuilder text = new StringBuilder();

    @Operation
    public int append() {
      text.append('x');
      return text.length();
    }
  }

  public static final class LockOrder {
    private final Lock a = new ReentrantLock();
    private final Lock b = new ReentrantLock();

    @Operation
    public void forth() {
      both(a, b);
    }

    @Operation
    public void back() {
      both(b, a);
    }

    private static void both(Lock first, Lock second) {
      first.lock();
      try {
        second.lock();
        try {
          Thread.onSpinWait();
        } finally {
          second.unlock();
        }
      } finally {
        first.unlock();
      }
    }
  }

  /** It tests and sets in two steps. */
  public static final class BrokenLock {
    private volatile boolean held;

    @Operation
    public void lock() {
      while (held) {
        Thread.onSpinWait();
      }
      held = true;
    }

    @Operation
    public void unlock() {
      held = false;
    }
  }

  @Shared(model = "stack")
  public static final class Throwing {
    private volatile Integer only;

    @Operation
    public void push(int value) {
      only = value;
    }

    @Operation
    public Integer peek() {
      return only == null ? null : only.intValue();
    }

    @Operation
    public Integer pop() {
      Integer value = only;
      only = null;
      return value;
    }
  }

  public static final class Asserting {
    private volatile boolean inside;

    @Operation
    public void enter() {
      assert !inside : "two are inside";
      inside = true;
      inside = false;
    }
  }

  /** Each can finish alone, but two can keep knocking each other out. */
  public static class Polite {
    private volatile int owner;

    @Operation(progress = Progress.OBSTRUCTION_FREE)
    public void pass(int id) {
      do {
        owner = id;
      } while (owner != id);
    }
  }

  public static final class Livelock extends Polite {
    @Override
    @Operation(progress = Progress.LOCK_FREE)
    public void pass(int id) {
      super.pass(id);
    }
  }

  /** Its compare-and-set can fail for ever, on new objects with the same content. */
  public static final class Starving {
    private record Box(int value) {}

    private final AtomicReference<Box> box = new AtomicReference<>(new Box(0));

    @Operation(progress = Progress.WAIT_FREE)
    public int swap(int value) {
      while (true) {
        Box old = box.get();
        if (box.compareAndSet(old, new Box(value))) {
          return old.value();
        }
      }
    }
  }

  /** It waits for a flag while it makes garbage, so its states are only equal up to new objects. */
  public static final class Littering {
    private volatile boolean ready;

    @Operation
    public void set() {
      ready = true;
    }

    @Operation(progress = Progress.LOCK_FREE)
    public void await() {
      List<Boolean> seen = new ArrayList<>(List.of(ready));
      while (!seen.get(0)) {
        seen = new ArrayList<>();
        seen.add(ready);
      }
    }
  }

  public static final class MonitorClaim {
    private int count;

    @Operation(progress = Progress.OBSTRUCTION_FREE)
    public synchronized int next() {
      return ++count;
    }
  }

  /** Nobody else can see its two writes apart, unless it crashes between them. */
  public static final class HalfDone {
    private int left;
    private int right;

    @Operation
    public void set() {
      left = 1;
      right = 1;
    }

    @Operation
    public int difference() {
      return left - right;
    }
  }

  @Shared(model = "register")
  public static final class SafeBit {
    @AsRegister(value = SafeRegister.class, allowWeak = true)
    private volatile boolean bit;

    @Operation(singleThread = true)
    public void write(boolean value) {
      bit = value;
    }

    @Operation
    public boolean read() {
      return bit;
    }
  }

  @Shared(spec = ArrayDeque.class)
  public static final class NotADeque {
    private final Deque<Integer> deque = new ConcurrentLinkedDeque<>();

    @Operation
    public void addLast(Integer value) {
      deque.addFirst(value);
    }

    @Operation
    public Integer pollFirst() {
      return deque.pollFirst();
    }
  }

  /** Lamport's queue without its roles. */
  public static final class SharedRing extends Correct.Ring {
    SharedRing() {
      super(2);
    }

    @Override
    @Operation
    public boolean offer(int value) {
      return super.offer(value);
    }
  }
}
