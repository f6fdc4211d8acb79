package dev.stepwise.universal;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import java.util.List;

/**
 * One order of all requests, which is what a universal construction agrees on. Each process applies
 * what it is given to its own copy of the object. {@link Universal} does that.
 *
 * <p>Every process is given every entry. So an entry is released once all processes have had it,
 * and one that stops calling keeps all later entries in memory.
 *
 * @param <T> the type of the entries
 */
@Construction
@Shared(model = "total-order")
public interface Log<T> {
  /**
   * Appends an entry, and returns all that the process has not been given yet, up to and with that
   * one.
   */
  @Operation
  List<T> append(int process, T entry);
}
