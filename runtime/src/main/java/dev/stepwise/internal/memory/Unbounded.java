package dev.stepwise.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Require;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An array without an end, whose elements are made when they are first needed. It releases none.
 *
 * @param <E> the type of the elements
 */
public final class Unbounded<E> {
  private final Supplier<E> supplier;

  /** Segment s holds the indexes from 2^s - 1 on. */
  private final AtomicReferenceArray<@Nullable AtomicReferenceArray<@Nullable E>> segments =
      new AtomicReferenceArray<>(Integer.SIZE - 1);

  public Unbounded(Supplier<E> supplier) {
    this.supplier = supplier;
  }

  @Unscheduled
  public E get(long index) {
    int position = Require.within(index, 0, Integer.MAX_VALUE - 1, "an index") + 1;
    int length = Integer.highestOneBit(position);
    int number = Integer.numberOfTrailingZeros(length);
    if (segments.get(number) == null) {
      segments.compareAndSet(number, null, new AtomicReferenceArray<>(length));
    }
    AtomicReferenceArray<@Nullable E> segment = requireNonNull(segments.get(number));
    if (segment.get(position - length) == null) {
      segment.compareAndSet(position - length, null, supplier.get());
    }
    return requireNonNull(segment.get(position - length));
  }
}
