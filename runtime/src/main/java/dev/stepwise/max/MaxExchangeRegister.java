package dev.stepwise.max;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.primitive.MaxRegister;
import dev.stepwise.register.RegisterFactory;

/**
 * A {@link MaxCasRegister} whose compare-and-swap returns the value that it has found (Khanchandani
 * and Wattenhofer, IPDPS 2019). A caller that has lost reads the register again. That may be back
 * at the expected value, so it also keeps the value before, which then cannot be.
 */
@Algorithm(
    id = "read-cas-from-max",
    credit = "Khanchandani and Wattenhofer, IPDPS 2019",
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n")
@Shared(model = "cas-register")
public final class MaxExchangeRegister {
  private final MaxCells cells;

  /** Creates the register. */
  public MaxExchangeRegister(int processes, long initial, RegisterFactory base) {
    cells = new MaxCells(processes, 1, initial, base);
  }

  /** Returns the value. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long read(int process) {
    return cells.read(0).value().current();
  }

  /** Replaces the value if it is the expected one, and returns the value before. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 11)
  public long compareAndExchange(int process, long expected, long update) {
    MaxRegister.Content<MaxCells.Values> seen = cells.read(0);
    long found = seen.value().current();
    if (found != expected || expected == update || cells.compete(process, 0, seen, update)) {
      return found;
    }
    MaxCells.Values now = cells.read(0).value();
    return now.current() == expected ? now.previous() : now.current();
  }
}
