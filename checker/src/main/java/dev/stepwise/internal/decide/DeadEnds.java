package dev.stepwise.internal.decide;

import java.util.Arrays;

/** The pairs of a frontier and a state from which a search has found no way on. */
final class DeadEnds {
  private final int width;
  private int[] table = new int[64]; // Entry numbers plus 1, by open addressing.
  private int[] hashes = new int[32];
  private Object[] states = new Object[32];
  private long[] keys;
  private int size;
  private int furthest = -1;

  DeadEnds(Frontier frontier) {
    width = frontier.bits.length + 1;
    keys = new long[32 * width];
  }

  boolean contains(Frontier frontier, Object state) {
    if (frontier.position > furthest) {
      return false; // The common case, which never asks the state for its hash code.
    }
    int hash = hash(frontier, state);
    int mask = table.length - 1;
    for (int at = hash & mask; table[at] != 0; at = (at + 1) & mask) {
      int entry = table[at] - 1;
      if (hashes[entry] == hash
          && keys[entry * width] == frontier.position
          && Arrays.equals(
              keys, entry * width + 1, (entry + 1) * width, frontier.bits, 0, width - 1)
          && states[entry].equals(state)) {
        return true;
      }
    }
    return false;
  }

  void add(Frontier frontier, Object state) {
    if (size == states.length) {
      grow();
    }
    hashes[size] = hash(frontier, state);
    states[size] = state;
    keys[size * width] = frontier.position;
    System.arraycopy(frontier.bits, 0, keys, size * width + 1, width - 1);
    index(size++);
    furthest = Math.max(furthest, frontier.position);
  }

  private void grow() {
    if (2L * size * Math.max(width, 2) >= 1 << 30) {
      throw Limits.outOfMemory();
    }
    hashes = Arrays.copyOf(hashes, 2 * size);
    states = Arrays.copyOf(states, 2 * size);
    keys = Arrays.copyOf(keys, 2 * size * width);
    table = new int[4 * size];
    for (int entry = 0; entry < size; entry++) {
      index(entry);
    }
  }

  private void index(int entry) {
    int mask = table.length - 1;
    int at = hashes[entry] & mask;
    while (table[at] != 0) {
      at = (at + 1) & mask;
    }
    table[at] = entry + 1;
  }

  private static int hash(Frontier frontier, Object state) {
    long hash = (long) frontier.position << 32 ^ state.hashCode();
    for (long word : frontier.bits) {
      hash *= 0x9E3779B97F4A7C15L;
      hash ^= (hash >>> 32) ^ word;
    }
    hash *= 0xBF58476D1CE4E5B9L;
    return (int) (hash >>> 32 ^ hash);
  }
}
