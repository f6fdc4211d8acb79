package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.AnonymousSnapshot;
import dev.stepwise.snapshot.Snapshot;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the anonymous algorithms of Bouzid, Raynal and Sutra keep in a register. Votes are ordered
 * by their first five fields.
 *
 * @param instance the agreement that it belongs to, counted from 1
 * @param up whether its value has filled the array without conflict in the round before
 * @param earlier what its writer has decided in the instances before, the latest first
 */
record Vote<T extends Comparable<? super T>>(
    long instance,
    long round,
    boolean up,
    boolean conflict,
    @Nullable T value,
    Vote.@Nullable Decided<T> earlier) {

  /** A list of decisions, which shares its tail. */
  static final class Decided<T> {
    final T value;
    final @Nullable Decided<T> before;

    Decided(T value, @Nullable Decided<T> before) {
      this.value = value;
      this.before = before;
    }
  }

  static <T extends Comparable<? super T>> Snapshot<Vote<T>> array(
      int processes, int length, RegisterFactory base) {
    Vote<T> blank = new Vote<>(0, 0, false, false, null, null);
    return new AnonymousSnapshot<>(processes, Collections.nCopies(length, blank), base);
  }

  static <T extends Comparable<? super T>> Vote<T> first(
      long instance, T value, @Nullable Decided<T> earlier) {
    return new Vote<>(instance, 1, false, false, requireNonNull(value), earlier);
  }

  /** Tells whether an array full of this vote decides its value. */
  boolean decides() {
    return up && !conflict;
  }

  /** Returns the vote that follows an array full of this one. */
  Vote<T> next() {
    return new Vote<>(instance, round + 1, !conflict, false, value, earlier);
  }

  /**
   * Returns the greatest of this vote and some others, as a conflict if its round has one or has
   * two values.
   */
  Vote<T> supremum(List<Vote<T>> view) {
    Vote<T> top = this;
    for (Vote<T> vote : view) {
      top = vote.compare(top) > 0 ? vote : top;
    }
    boolean disputed = disputes(top);
    for (Vote<T> vote : view) {
      disputed |= vote.disputes(top);
    }
    return new Vote<>(top.instance, top.round, top.up, disputed, top.value, top.earlier);
  }

  /** Returns the first place in a view that holds another vote, or -1. */
  int firstOtherIn(List<Vote<T>> view) {
    for (int i = 0; i < view.size(); i++) {
      if (compare(view.get(i)) != 0) {
        return i;
      }
    }
    return -1;
  }

  int compare(Vote<T> other) {
    int order = Long.compare(instance, other.instance);
    order = order != 0 ? order : Long.compare(round, other.round);
    order = order != 0 ? order : Boolean.compare(up, other.up);
    order = order != 0 ? order : Boolean.compare(conflict, other.conflict);
    return order != 0 || value == null ? order : value.compareTo(requireNonNull(other.value));
  }

  private boolean disputes(Vote<T> top) {
    return instance == top.instance
        && round == top.round
        && (conflict || requireNonNull(value).compareTo(requireNonNull(top.value)) != 0);
  }
}
