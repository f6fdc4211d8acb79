package dev.stepwise.primitive;

import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * How a base object may fail (Jayanti, Chandra and Toueg, Fault-Tolerant Wait-Free Shared Objects,
 * JACM 1998). A call that fails answers null. The explorer chooses which calls do; on real threads
 * about one in sixteen does.
 */
public enum Failure {
  /** No call fails. */
  NONE,
  /** From some moment on, every call fails. */
  CRASH,
  /** The calls of any processes fail, and may take effect all the same. */
  OMISSION;

  /**
   * Returns the modes of some objects, among which the adversary picks so many to have this one.
   */
  public List<Failure> among(int objects, int faulty) {
    List<Failure> modes = new ArrayList<>();
    int left = Require.within(faulty, 0, objects, "the number of faulty objects");
    while (modes.size() < objects) {
      boolean fails = left > 0 && (left == objects - modes.size() || Adversary.choose(2) == 0);
      modes.add(fails ? this : NONE);
      left -= fails ? 1 : 0;
    }
    return modes;
  }
}
