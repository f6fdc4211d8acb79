package dev.stepwise.counter;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.support.Require;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A wait-free counter with O(log n) steps, from 2n-1 compare-and-set registers (Khanchandani and
 * Wattenhofer, Fast Shared Counting Using O(n) Compare-and-Swap Registers, PODC 2017).
 *
 * <p>Each process counts in its own leaf of a tree, and then brings each node above it up to the
 * sum of its children. It tries twice: if both attempts fail, another process has read the children
 * after this one's change, and has succeeded. The tree is laid out like a heap, so n need be no
 * power of two.
 */
@Algorithm(id = "cas-tree-counter", credit = "Khanchandani and Wattenhofer, PODC 2017")
@Shared(model = "counter")
public final class TreeCounter {
  private static final int ROOT = 1;

  private final int processes;
  private final AtomicLongArray nodes;

  /** Creates the counter, at 0. */
  public TreeCounter(int processes) {
    this.processes = Require.within(processes, 1, Integer.MAX_VALUE / 2, "the number of processes");
    nodes = new AtomicLongArray(2 * processes);
  }

  /** Returns the count. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long get(int process) {
    return nodes.get(ROOT); // linearizes
  }

  /** Adds one. It is linearized when the root first includes it. */
  @Bound("8*log(n)+2")
  @Operation(progress = Progress.WAIT_FREE)
  public void increment(int process) {
    int leaf = processes + Objects.checkIndex(process, processes);
    nodes.set(leaf, nodes.get(leaf) + 1);
    for (int node = leaf / 2; node >= ROOT; node /= 2) {
      if (!refresh(node)) {
        refresh(node);
      }
    }
  }

  private boolean refresh(int node) {
    long before = nodes.get(node);
    return nodes.compareAndSet(node, before, nodes.get(2 * node) + nodes.get(2 * node + 1));
  }
}
