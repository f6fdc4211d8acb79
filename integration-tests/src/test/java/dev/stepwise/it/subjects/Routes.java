package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Every way to reach a location, and every way to guard one. */
public final class Routes {
  private Routes() {}

  /**
   * Each call reads a count by one route and writes it by another. They race only if both reach one
   * cell.
   */
  public static final class Locations {
    private static final VarHandle FIELD;
    private static final VarHandle STATIC;
    private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle VIEW =
        MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle BUFFER =
        MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static long shared;

    private final long[] cells = new long[2];
    private final byte[] bytes = new byte[16];
    private final ByteBuffer buffer = ByteBuffer.allocate(8);
    private final AtomicIntegerArray atomics = new AtomicIntegerArray(2);
    private long field;

    static {
      try {
        FIELD = MethodHandles.lookup().findVarHandle(Locations.class, "field", long.class);
        STATIC = MethodHandles.lookup().findStaticVarHandle(Locations.class, "shared", long.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    /** Returns twice what it reads, unless a write comes between its two reads. */
    @Operation
    public long twice(String place) {
      return read(place) + read(place);
    }

    private long read(String place) {
      return switch (place) {
        case "field" -> field;
        case "static" -> shared;
        case "element" -> cells[1];
        case "view" -> bytes[4];
        case "buffer" -> buffer.getInt(0) == 0 ? 0 : 1;
        case "unsafe" ->
            org.jctools.util.UnsafeLongArrayAccess.lvLongElement(
                cells, org.jctools.util.UnsafeLongArrayAccess.calcLongElementOffset(1));
        default -> atomics.getAcquire(1);
      };
    }

    @Operation
    public void set(String route) {
      switch (route) {
        case "set" -> FIELD.set(this, 1L);
        case "setOpaque" -> FIELD.setOpaque(this, 1L);
        case "setRelease" -> FIELD.setRelease(this, 1L);
        case "weakCompareAndSetPlain" -> FIELD.weakCompareAndSetPlain(this, 0L, 1L);
        case "compareAndExchangeAcquire" -> FIELD.compareAndExchangeAcquire(this, 0L, 1L);
        case "getAndAddRelease" -> FIELD.getAndAddRelease(this, 1L);
        case "getAndBitwiseOr" -> FIELD.getAndBitwiseOr(this, 1L);
        case "static" -> STATIC.getAndSet(1L);
        case "element" -> ELEMENT.setVolatile(cells, 1, 1L);
        case "copy" -> System.arraycopy(new long[] {1}, 0, cells, 1, 1);
        case "fill" -> Arrays.fill(cells, 1);
        case "view" -> VIEW.set(bytes, 4, 1);
        case "buffer" -> BUFFER.set(buffer, 0, 1);
        default -> atomics.updateAndGet(1, old -> 1);
      }
    }
  }

  /** A plain count behind each of the JDK's synchronizers. */
  public static final class Guards {
    private final Semaphore permit = new Semaphore(1);
    private final ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
    private final StampedLock stamped = new StampedLock();
    private final Lock lock = new ReentrantLock(true);
    private final Condition free = lock.newCondition();
    private boolean taken;
    private int count;

    @Operation
    public int next(String guard) throws InterruptedException {
      Runnable release =
          switch (guard) {
            case "semaphore" -> {
              permit.acquire();
              yield permit::release;
            }
            case "read-write" -> hold(readWrite.writeLock());
            case "read" -> hold(readWrite.readLock());
            case "stamped" -> hold(stamped.asWriteLock());
            default -> take();
          };
      int next = ++count;
      Thread.sleep(60_000);
      release.run();
      return next;
    }

    @SuppressWarnings("LockNotBeforeTry")
    private static Runnable hold(Lock held) {
      held.lock();
      return held::unlock;
    }

    private Runnable take() throws InterruptedException {
      lock.lock();
      try {
        while (taken) {
          free.await();
        }
        taken = true;
      } finally {
        lock.unlock();
      }
      return () -> {
        lock.lock();
        try {
          taken = false;
          free.signal();
        } finally {
          lock.unlock();
        }
      };
    }
  }
}
