package dev.stepwise.max;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.RegisterFactory;

/**
 * A wait-free compare-and-swap register in ten steps, from instructions of consensus number 1
 * (Khanchandani and Wattenhofer, Two Elementary Instructions Make Compare-and-Swap, IPDPS 2019).
 * Beside its n plain registers it has n+2 {@link dev.stepwise.primitive.MaxRegister}s.
 */
@Algorithm(
    id = "cas-from-max",
    credit = "Khanchandani and Wattenhofer, IPDPS 2019",
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n")
@Shared(model = "cas-register")
public final class MaxCasRegister {
  private final MaxCells cells;

  /** Creates the register. */
  public MaxCasRegister(int processes, long initial, RegisterFactory base) {
    cells = new MaxCells(processes, 1, initial, base);
  }

  /** Returns the value. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long read(int process) {
    return cells.read(0).value().current();
  }

  /** Replaces the value if it is the expected one, and tells whether it was. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 10)
  public boolean compareAndSet(int process, long expected, long update) {
    return cells.compareAndSet(process, 0, expected, update);
  }
}
