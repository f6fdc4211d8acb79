package dev.stepwise.internal.record;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Issues the gap-free numbers, from 1, that order all events. */
final class Tickets {
  private static final long IDLE = Long.MAX_VALUE;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

  private final AtomicLong issued = new AtomicLong();
  private final Set<Reference<? extends Desk>> desks = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<Desk> closed = new ReferenceQueue<>();

  /** Where one thread takes its tickets. */
  final class Desk {
    /** A lower bound of the tickets that are taken but not yet committed. */
    private final AtomicLong uncommitted = new AtomicLong(IDLE);

    private long last;

    /** Takes the first ticket of an event. */
    long take() {
      uncommitted.setPlain(last + 1); // The increment publishes it.
      return takeAnother();
    }

    /** Takes a second ticket for the same event. */
    long takeAnother() {
      last = issued.incrementAndGet();
      return last;
    }

    void committed() {
      uncommitted.setRelease(IDLE);
    }
  }

  Desk openDesk() {
    for (Reference<? extends Desk> dead = closed.poll(); dead != null; dead = closed.poll()) {
      desks.remove(dead);
    }
    Desk desk = new Desk();
    desks.add(new WeakReference<>(desk, closed));
    return desk;
  }

  /** Issues a ticket that no event will carry, so that nothing after this point is trusted. */
  void spoil() {
    issued.incrementAndGet();
  }

  long issued() {
    return issued.get();
  }

  /**
   * Returns the number of tickets issued, after waiting until their events are committed. If a
   * thread outlasts the wait, its ticket may be missing, which the checker reports as a gap.
   */
  long settle() {
    long count = issued.get();
    long start = System.nanoTime();
    for (Reference<? extends Desk> reference : desks) {
      Desk desk = reference.get();
      while (desk != null
          && desk.uncommitted.get() <= count
          && System.nanoTime() - start < PATIENCE_NANOS) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
    return count;
  }
}
