package dev.stepwise.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence that grows at its back and shrinks at either end, in constant space for
 * each change. It is a window on a chain of nodes that point back, with jump pointers as in Myers's
 * applicative random-access stack, so that the front is found in logarithmic time.
 */
final class Sequence {
  static final Sequence EMPTY = new Sequence(null, 0, 0);

  private static final class Node {
    final @Nullable Object value;
    final @Nullable Node previous;
    final @Nullable Node jump;
    final int depth;

    Node(@Nullable Object value, @Nullable Node previous) {
      this.value = value;
      this.previous = previous;
      depth = depth(previous) + 1;
      Node far = previous == null ? null : previous.jump;
      boolean even = far != null && depth(previous) - far.depth == far.depth - depth(far.jump);
      jump = far != null && even ? far.jump : previous;
    }
  }

  private final @Nullable Node back;
  private final int size;
  private final int hash;

  private Sequence(@Nullable Node back, int size, int hash) {
    this.back = back;
    this.size = size;
    this.hash = hash;
  }

  boolean isEmpty() {
    return size == 0;
  }

  Sequence append(@Nullable Object value) {
    Node node = new Node(value, back);
    return new Sequence(node, size + 1, hash + hash(node));
  }

  @Nullable Object first() {
    return isEmpty() ? null : front().value;
  }

  @Nullable Object last() {
    return isEmpty() ? null : requireNonNull(back).value;
  }

  Sequence withoutFirst() {
    return size <= 1 ? EMPTY : new Sequence(back, size - 1, hash - hash(front()));
  }

  Sequence withoutLast() {
    return size <= 1
        ? EMPTY
        : new Sequence(requireNonNull(back).previous, size - 1, hash - hash(back));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Sequence that) || size != that.size || hashCode() != that.hashCode()) {
      return false;
    }
    Node a = back;
    Node b = that.back;
    for (int i = 0; i < size && a != b && a != null && b != null; i++) {
      if (!Objects.equals(a.value, b.value)) {
        return false;
      }
      a = a.previous;
      b = b.previous;
    }
    return true;
  }

  /** Sums over neighbouring pairs, so it depends on the order and not on the chain's start. */
  @Override
  public int hashCode() {
    return isEmpty() ? 0 : hash - hash(front()) + Objects.hashCode(first());
  }

  private Node front() {
    int wanted = depth(back) - size + 1;
    Node node = requireNonNull(back);
    while (node.depth > wanted) {
      node = requireNonNull(depth(node.jump) >= wanted ? node.jump : node.previous);
    }
    return node;
  }

  private static int hash(Node node) {
    long before = node.previous == null ? 0 : Objects.hashCode(node.previous.value);
    long mixed =
        (before * 0x9E3779B97F4A7C15L + Objects.hashCode(node.value)) * 0xBF58476D1CE4E5B9L;
    return (int) (((mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL) >>> 32);
  }

  private static int depth(@Nullable Node node) {
    return node == null ? 0 : node.depth;
  }
}
