package dev.stepwise.internal.engine;

import java.util.BitSet;

/** What an exploration has learned about the points of its code. Each lesson restarts a search. */
public final class Lessons {
  /** The points whose accesses can race, and so the only ones at which threads are switched. */
  public final BitSet shared = new BitSet();

  /** Whether a thread has had to stop where its methods cannot leave the stack. */
  boolean needsThreads;

  /** The loops that have run up to the step cap. */
  final BitSet endless = new BitSet();

  /** The loops whose rounds the scheduler did not all interleave, so that a search is not whole. */
  final BitSet cutShort = new BitSet();

  /** Returns the point of a loop that was cut short since the last call, or 0. */
  public int takeCutLoop() {
    int point = Math.max(0, cutShort.nextSetBit(0));
    cutShort.clear();
    return point;
  }
}
