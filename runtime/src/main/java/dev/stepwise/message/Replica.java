package dev.stepwise.message;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.support.Adversary;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A server of a {@link MajorityRegister}. Its handler is one step, which is emulated. */
@BaseObject
final class Replica<T extends @Nullable Object> {
  /** A value with its timestamp. */
  @Legible
  static final class Version<T extends @Nullable Object> {
    final long number;
    final int writer;
    final T value;

    Version(long number, int writer, T value) {
      this.number = number;
      this.writer = writer;
      this.value = value;
    }

    Version<T> orNewer(Version<T> other) {
      return other.number > number || (other.number == number && other.writer > writer)
          ? other
          : this;
    }

    @Override
    public String toString() {
      return "version " + number + "." + writer;
    }
  }

  /** It is null after a crash. */
  private final AtomicReference<@Nullable Version<T>> stored;

  private final boolean mayCrash;

  Replica(Version<T> initial, boolean mayCrash) {
    stored = new AtomicReference<>(initial);
    this.mayCrash = mayCrash;
  }

  /** Keeps the newer of its version and another, and returns it. After a crash it returns null. */
  @Operation
  @Nullable Version<T> offer(Version<T> version) {
    Adversary.indivisible(true);
    Version<T> before = stored.get();
    boolean crashes = before != null && mayCrash && Adversary.fails();
    Version<T> after = null;
    for (; before != null; before = stored.get()) {
      after = crashes ? null : before.orNewer(version);
      if (stored.compareAndSet(before, after)) {
        break;
      }
    }
    Adversary.indivisible(false);
    return before == null ? null : after;
  }
}
