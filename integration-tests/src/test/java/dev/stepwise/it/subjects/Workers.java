package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** Objects that start threads of their own. */
public final class Workers {
  private Workers() {}

  /** Its counter is racy, and its thread has nothing to do with that. */
  public static class Idle {
    private int count;

    public Idle() {
      Thread idle =
          new Thread(
              () -> {
                while (!Thread.interrupted()) {
                  LockSupport.park();
                }
              });
      idle.setDaemon(true);
      idle.start();
    }

    @Operation
    public int next() {
      return count++;
    }
  }

  public static class Delegating {
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private int count;

    @Operation
    public int next() throws Exception {
      return worker.submit(() -> count++).get();
    }
  }

  public static class Forking {
    private int count;

    @Operation
    public synchronized int twice() throws InterruptedException {
      Thread other = new Thread(() -> count++);
      other.start();
      count++;
      other.join();
      return count;
    }
  }

  /** Its constructor lets the object escape before it is whole. */
  public static class Escaping {
    private final Thread copier;
    private int first;
    private int copy;

    public Escaping() {
      copier = new Thread(() -> copy = first - 1);
      copier.start();
      first = 1;
    }

    @Operation
    public int read() throws InterruptedException {
      copier.join();
      return copy;
    }
  }

  /** Even on one thread its answers depend on the schedule. */
  public static class Eventual {
    private volatile boolean done;

    @Operation
    public void begin() {
      new Thread(() -> done = true).start();
    }

    @Operation
    public boolean isDone() {
      return done;
    }
  }
}
