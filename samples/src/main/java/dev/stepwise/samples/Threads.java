package dev.stepwise.samples;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;

/** Runs a task on several named threads, which start together. */
public final class Threads {
  /** What one thread does. */
  public interface Task {
    void run(int number) throws Exception;
  }

  private Threads() {}

  /** Waits for all threads, or throws what the first to fail threw. */
  public static void run(String name, int count, Task task)
      throws InterruptedException, ExecutionException {
    CyclicBarrier start = new CyclicBarrier(count);
    BlockingQueue<Optional<Throwable>> ends = new ArrayBlockingQueue<>(count);
    for (int i = 0; i < count; i++) {
      int number = i;
      Runnable body =
          () -> {
            try {
              start.await();
              task.run(number);
              ends.add(Optional.empty());
            } catch (Throwable failure) {
              ends.add(Optional.of(failure));
            }
          };
      Thread thread = new Thread(body, name + "-" + number);
      thread.setDaemon(true);
      thread.start();
    }
    for (int i = 0; i < count; i++) {
      Optional<Throwable> failure = ends.take();
      if (failure.isPresent()) {
        throw new ExecutionException(failure.get());
      }
    }
  }
}
