package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

/** One process's proposal, which equals no other. So all callers get the very same value back. */
final class Proposal<T> {
  final T value;

  Proposal(T value) {
    this.value = requireNonNull(value);
  }
}
