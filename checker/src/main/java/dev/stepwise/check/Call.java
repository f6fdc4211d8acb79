package dev.stepwise.check;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One operation, as a model sees it.
 *
 * @param argument the value of its invocation
 * @param answered false if its result is not known, because it never completed
 * @param result the value of its completion, or null if it is not answered
 */
public record Call(
    String name, @Nullable Object argument, boolean answered, @Nullable Object result) {
  /** Tells whether the call can have returned this value: it did, or its result is not known. */
  public boolean mayReturn(@Nullable Object value) {
    return !answered || Objects.equals(result, value);
  }
}
