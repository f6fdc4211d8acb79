package dev.stepwise.timed;

import dev.stepwise.primitive.TimedRegister;

/** The system that these algorithms run in. Their step bounds follow from it. */
final class Timing {
  /** The most time from a read to the next write, except in a fault. */
  static final int BOUND = 3;

  /** The timing faults that each process may suffer, after which the bound holds for it. */
  static final int FAULTS = 2;

  private Timing() {}

  static <T> TimedRegister<T> register(int processes) {
    return new TimedRegister<>(processes, BOUND, FAULTS);
  }
}
