package dev.stepwise.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place in an endless row of objects, each made when it is first needed. Nothing leads back, so
 * the places before the earliest that anyone holds are released.
 *
 * @param <E> the type of the objects
 */
public final class Chain<E> {
  public final E value;
  public final long index;
  private final Supplier<E> supplier;
  private final AtomicReference<@Nullable Chain<E>> next = new AtomicReference<>();

  /** Creates the place with index 0. */
  public Chain(Supplier<E> supplier) {
    this(supplier, 0);
  }

  private Chain(Supplier<E> supplier, long index) {
    this.supplier = supplier;
    this.index = index;
    value = supplier.get();
  }

  @Unscheduled
  public Chain<E> next() {
    if (next.get() == null) {
      next.compareAndSet(null, new Chain<>(supplier, index + 1));
    }
    return requireNonNull(next.get());
  }
}
