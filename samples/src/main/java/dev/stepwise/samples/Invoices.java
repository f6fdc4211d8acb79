package dev.stepwise.samples;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Shared;

/** Hands out invoice numbers, and is wrong: volatile does not make the increment atomic. */
@Shared
public final class Invoices {
  @AsRegister private volatile int last;

  @Operation
  public int nextNumber() {
    int number = last + 1;
    last = number;
    return number;
  }
}
