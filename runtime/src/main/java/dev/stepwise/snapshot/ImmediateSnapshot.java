package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A write and a snapshot in one, which several processes can take at the same instant. Each view
 * holds its caller's value, any two views are ordered by containment, and a view that holds a value
 * contains the view of the call that wrote it. It is not linearizable.
 *
 * @param <T> the type of the values
 */
@Construction
@Shared(model = "immediate-snapshot")
public interface ImmediateSnapshot<T> {
  /** Writes a value, and returns that of each process, or null for one that is not seen. */
  @Operation
  List<@Nullable T> updateAndScan(int process, T value);
}
