package dev.stepwise.register;

import org.jspecify.annotations.Nullable;

/** A value with its sequence number. */
record Stamped<T extends @Nullable Object>(long sequence, T value) {
  /** Returns the pair with the higher number, and the other one on a tie. */
  Stamped<T> orNewer(Stamped<T> other) {
    return other.sequence >= sequence ? other : this;
  }
}
