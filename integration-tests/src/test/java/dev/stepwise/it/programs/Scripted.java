package dev.stepwise.it.programs;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A hundred writes, of which the first is held up until another thread has made its own. The values
 * and that thread's name are what a careless report would take for markup or for a command.
 */
public final class Scripted {
  public static final String MARKUP = "</script><img src=x onerror=alert(1)><!--";
  public static final String CONTROLS = "\033[2J\u202e\u00e9";
  public static final long HELD_MILLIS = 50;

  private Scripted() {}

  @Shared(model = "register")
  static final class Note {
    private final AtomicReference<String> text = new AtomicReference<>();
    private final Queue<Runnable> meanwhile = new ConcurrentLinkedQueue<>();

    @Operation(maxSteps = 4)
    void set(String value) {
      String seen;
      do {
        seen = text.get();
        Optional.ofNullable(meanwhile.poll()).ifPresent(Runnable::run);
      } while (!text.compareAndSet(seen, value));
    }
  }

  /** A chain of objects, each of which calls the next. */
  @Shared(model = "counter")
  static final class Link {
    private final Link next;
    private volatile int zero;

    Link(int more) {
      next = more == 0 ? null : new Link(more - 1);
    }

    @Operation
    int get() {
      int sum = 0;
      for (int i = 0; next == null && i < 5_000; i++) {
        sum += zero;
      }
      return next == null ? sum : next.get();
    }
  }

  public static void main(String[] arguments) {
    if (arguments.length > 0) {
      new Link(Integer.parseInt(arguments[0])).get();
      return;
    }
    Note note = new Note();
    note.meanwhile.add(
        () -> {
          Thread other = new Thread(() -> note.set(CONTROLS), MARKUP + CONTROLS);
          other.start();
          try {
            other.join();
            Thread.sleep(HELD_MILLIS);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        });
    for (int i = 1; i < 100; i++) {
      note.set(MARKUP);
    }
  }
}
