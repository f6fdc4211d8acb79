package dev.stepwise.set;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import org.jspecify.annotations.Nullable;

/**
 * A set of numbers in a sorted list with a lock in each node (Heller, Herlihy, Luchangco, Moir,
 * Scherer and Shavit, A Lazy Concurrent List-Based Set Algorithm, OPODIS 2005).
 *
 * <p>A search takes no lock. An update locks what it has found, and starts again, without the
 * locks, if that is no longer in the list or no longer adjacent. A node is marked before it is
 * unlinked. A query passes each smaller key at most once, so it is wait-free.
 */
@Algorithm(
    id = "lazy-list-set",
    credit = "Heller, Herlihy, Luchangco, Moir, Scherer and Shavit, OPODIS 2005")
@Shared(model = "set")
public final class LazyListSet {
  private static final class Node {
    final long key;
    volatile @Nullable Node next;
    volatile boolean marked;

    Node(long key, @Nullable Node next) {
      this.key = key;
      this.next = next;
    }
  }

  /** A key above every int ends the list. */
  private final Node head = new Node(Long.MIN_VALUE, new Node(Long.MAX_VALUE, null));

  /** Creates an empty set. It serves any number of processes. */
  public LazyListSet(int processes) {}

  /** Adds a key, and tells whether it was missing. */
  @Operation
  public boolean add(int process, int key) {
    while (true) {
      Node before = lastBelow(key);
      Node after = requireNonNull(before.next);
      synchronized (before) {
        if (areAdjacent(before, after) && after.key >= key) {
          if (after.key > key) {
            before.next = new Node(key, after); // linearizes
          }
          return after.key > key;
        }
      }
    }
  }

  /** Removes a key, and tells whether it was there. */
  @Operation
  public boolean remove(int process, int key) {
    while (true) {
      Node before = lastBelow(key);
      Node node = requireNonNull(before.next);
      synchronized (before) {
        synchronized (node) {
          if (areAdjacent(before, node) && node.key >= key) {
            if (node.key == key) {
              node.marked = true; // linearizes
              before.next = node.next;
            }
            return node.key == key;
          }
        }
      }
    }
  }

  /** Tells whether a key is there. */
  @Operation(progress = Progress.WAIT_FREE)
  public boolean contains(int process, int key) {
    Node node = head;
    while (node.key < key) {
      node = requireNonNull(node.next);
    }
    return node.key == key && !node.marked;
  }

  private Node lastBelow(int key) {
    Node before = head;
    for (Node node = requireNonNull(before.next);
        node.key < key;
        node = requireNonNull(node.next)) {
      before = node;
    }
    return before;
  }

  private static boolean areAdjacent(Node before, Node after) {
    return !before.marked && !after.marked && before.next == after;
  }
}
