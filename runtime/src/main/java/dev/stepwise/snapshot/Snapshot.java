package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array whose components are updated one at a time and read all at once, for processes numbered
 * from 0. A single-writer snapshot has one component per process, which that process alone updates.
 *
 * <p>To stand behind a field, an implementation has a public constructor {@code (int processes,
 * List<T> initial, RegisterFactory base)}, with or without the last parameter.
 *
 * @param <T> the type of the components
 */
@Construction
@Shared(model = "snapshot")
public interface Snapshot<T extends @Nullable Object> {
  /** Replaces one component. */
  @Operation
  void update(int process, int component, T value);

  /** Returns all components as they were at one instant, in an unmodifiable list. */
  @Operation
  List<T> scan(int process);
}
