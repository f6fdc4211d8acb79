package dev.stepwise.internal.decide;

import dev.stepwise.internal.history.History;
import java.util.Arrays;

/**
 * Which operations of a history a search has placed. It is the first return that is not placed, and
 * one bit for each operation in flight at that return, so its size depends on the concurrency and
 * not on the history's length.
 */
final class Frontier {
  /** The bits of the placed operations that end after {@link #position}. */
  final long[] bits;

  /** The index, in the order of returns, of the first operation that is not placed. */
  int position;

  private final History history;
  private final int[] byEnd;
  private final int[] slot;
  private final boolean[] placed;
  private final int[] next; // The unplaced operations in call order, in a ring through size().
  private final int[] previous;
  private int slots;

  Frontier(History history) {
    this.history = history;
    int size = history.size();
    byEnd = history.byEnd();
    slot = new int[size];
    placed = new boolean[size];
    next = new int[size + 1];
    previous = new int[size + 1];
    for (int i = 0; i <= size; i++) {
      next[i] = i == size ? 0 : i + 1;
      previous[i] = i == 0 ? size : i - 1;
    }
    assignSlots();
    bits = new long[(slots + 63) / 64];
  }

  boolean isComplete() {
    return position == byEnd.length;
  }

  /** Returns the most operations that are ever in flight together. */
  int width() {
    return slots;
  }

  int returns() {
    return byEnd.length;
  }

  int operationAt(int position) {
    return byEnd[position];
  }

  /** Returns the first operation that may be placed now, or -1. */
  int first() {
    return after(history.size());
  }

  /** Returns the next operation, in call order, that may be placed now, or -1. */
  int after(int operation) {
    int candidate = next[operation];
    return candidate < history.size() && history.start(candidate) < history.end(byEnd[position])
        ? candidate
        : -1;
  }

  void place(int operation) {
    placed[operation] = true;
    flip(operation);
    next[previous[operation]] = next[operation];
    previous[next[operation]] = previous[operation];
    while (position < byEnd.length && placed[byEnd[position]]) {
      flip(byEnd[position++]);
    }
  }

  /** Undoes the last {@link #place}. */
  void lift(int operation) {
    while (position > 0 && history.end(byEnd[position - 1]) >= history.end(operation)) {
      flip(byEnd[--position]);
    }
    placed[operation] = false;
    flip(operation);
    next[previous[operation]] = operation;
    previous[next[operation]] = operation;
  }

  private void flip(int operation) {
    bits[slot[operation] >>> 6] ^= 1L << slot[operation];
  }

  private void assignSlots() {
    int[] free = new int[16];
    int freeCount = 0;
    int ended = 0;
    for (int i = 0; i < history.size(); i++) {
      while (ended < byEnd.length && history.end(byEnd[ended]) < history.start(i)) {
        free = freeCount < free.length ? free : Arrays.copyOf(free, 2 * freeCount);
        free[freeCount++] = slot[byEnd[ended++]];
      }
      slot[i] = freeCount > 0 ? free[--freeCount] : slots++;
    }
  }
}
