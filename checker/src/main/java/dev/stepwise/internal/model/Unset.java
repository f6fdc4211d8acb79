package dev.stepwise.internal.model;

import org.jspecify.annotations.Nullable;

/** Stand-ins for what a state cannot hold directly. */
public enum Unset {
  /** Null. */
  NIL,
  /** An initial value that is not known, and that the first read reveals. */
  ANY;

  /** Returns the state for a value. */
  public static Object wrap(@Nullable Object value) {
    return value == null ? NIL : value;
  }

  static @Nullable Object unwrap(Object state) {
    return state == NIL ? null : state;
  }

  /** Returns how a report shows it. */
  @Override
  public String toString() {
    return this == NIL ? "null" : "(not known)";
  }
}
