package dev.stepwise.collect;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value for each process, read one after another. A view holds no value that is not yet stored
 * or was overwritten before the call, and none older than an earlier view did. It is not
 * linearizable.
 *
 * @param <T> the type of the values
 */
@Construction
@Shared(model = "collect")
public interface Collect<T> {
  /** Replaces the caller's value. */
  @Operation
  void store(int process, T value);

  /** Returns the value of each process, or null for one that has stored none. */
  @Operation
  List<@Nullable T> collect(int process);
}
