package dev.stepwise.it.subjects;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;

/** The rewriter refuses it, and would refuse its nestmates with it. */
public final class Refused {
  @AsRegister volatile int open;

  @Operation
  public int read() {
    return open;
  }
}
