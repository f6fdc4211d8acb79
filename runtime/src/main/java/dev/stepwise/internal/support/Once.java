package dev.stepwise.internal.support;

/** Checks that each process makes a call at most once. */
public final class Once {
  private final boolean[] called;

  public Once(int processes) {
    called = new boolean[processes];
  }

  public void check(int process) {
    if (called[process]) {
      throw new IllegalStateException("process " + process + " may make this call only once");
    }
    called[process] = true;
  }
}
