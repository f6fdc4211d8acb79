package dev.stepwise.internal.support;

import java.util.concurrent.atomic.AtomicInteger;

/** Checks that a role, such as the writer of a single-writer register, stays with one process. */
public final class SoleProcess {
  private static final int NOBODY = -1;

  private final String role;
  private final AtomicInteger holder = new AtomicInteger(NOBODY);

  public SoleProcess(String role) {
    this.role = role;
  }

  /** Gives the role to the first process that asks, and refuses every other. */
  public void check(int process) {
    if (holder.get() != process && !holder.compareAndSet(NOBODY, process)) {
      throw new IllegalStateException(
          "only one %s is allowed: process %s came after process %s"
              .formatted(role, process, holder.get()));
    }
  }
}
