package dev.stepwise.internal.support;

import org.jspecify.annotations.Nullable;

/** Bridges a limit of NullAway on JDK 17, which cannot see that a type argument is nullable. */
public final class Nullables {
  private Nullables() {}

  /** Returns its argument, for a parameter whose type variable stands for a nullable type. */
  @SuppressWarnings("NullAway")
  public static <T extends @Nullable Object> T typed(@Nullable T value) {
    return value;
  }
}
