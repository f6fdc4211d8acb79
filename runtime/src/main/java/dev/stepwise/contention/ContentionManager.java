package dev.stepwise.contention;

/**
 * Delays processes so that one at a time runs alone. It touches nothing of the object that they
 * use, so it cannot make that wrong. {@link Managed} puts one around an algorithm.
 */
public interface ContentionManager {
  /** An operation starts. This may wait. */
  void begin(int process);

  /** The operation has taken some more steps without ending. This may wait. */
  void contend(int process);

  /** The operation has ended. */
  void finish(int process);
}
