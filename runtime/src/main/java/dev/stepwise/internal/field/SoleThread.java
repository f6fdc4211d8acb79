package dev.stepwise.internal.field;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.support.LimitException;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps the one writer's or the one reader's role with the first thread that takes it. */
final class SoleThread {
  private final String field;
  private final String role;
  private final AtomicReference<@Nullable WeakReference<Thread>> holder = new AtomicReference<>();

  SoleThread(String field, String role) {
    this.field = field;
    this.role = role;
  }

  void check() {
    Thread thread = Thread.currentThread();
    if (holder.get() == null) {
      holder.compareAndSet(null, new WeakReference<>(thread));
    }
    if (!requireNonNull(holder.get()).refersTo(thread)) {
      throw new LimitException(
          "%s: its register allows 1 %s, and thread \"%s\" would be the second"
              .formatted(field, role, thread.getName()));
    }
  }
}
