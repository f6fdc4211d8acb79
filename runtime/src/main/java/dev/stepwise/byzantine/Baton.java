package dev.stepwise.byzantine;

import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Backoff;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Lets the processes that have not left take turns, from the first on. */
final class Baton {
  private final AtomicIntegerArray held;
  private final boolean[] left;

  Baton(int processes) {
    held = new AtomicIntegerArray(processes);
    held.set(0, 1);
    left = new boolean[processes];
  }

  void await(int process) {
    while (held.get(process) == 0) {
      Backoff.giveWay();
    }
  }

  /** Hands it on and, unless the process leaves, waits until it comes back. */
  void pass(int process, boolean leaves) {
    left[process] = leaves;
    int next = process;
    do {
      next = (next + 1) % left.length;
    } while (left[next] && next != process);
    Adversary.indivisible(true);
    held.set(process, 0);
    held.set(next, 1);
    if (!leaves) {
      await(process);
    }
    Adversary.indivisible(false);
  }
}
