package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import org.jspecify.annotations.Nullable;

/**
 * A read/write register for processes numbered from 0. At most one thread acts as a given process
 * at a time, and threads that take turns as one process synchronise in between.
 *
 * <p>To stand behind a field, an implementation has a public constructor {@code (int processes, T
 * initial, RegisterFactory base)}, or {@code (int processes, T initial)} if it ends a stack.
 *
 * @param <T> the type of the value
 */
@Construction
@Shared(model = "register")
public interface Register<T extends @Nullable Object> {
  /** Returns the value. */
  @Operation
  T read(int process);

  /** Replaces the value. */
  @Operation
  void write(int process, T value);
}
