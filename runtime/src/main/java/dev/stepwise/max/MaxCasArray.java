package dev.stepwise.max;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.RegisterFactory;

/**
 * An array of m {@link MaxCasRegister}s in O(n+m) registers (Khanchandani and Wattenhofer, IPDPS
 * 2019). Each cell has two {@link dev.stepwise.primitive.MaxRegister}s of its own, and shares the
 * rest. All cells start at 0.
 */
@Algorithm(
    id = "multi-cas-from-max",
    credit = "Khanchandani and Wattenhofer, IPDPS 2019",
    parameters = "m=2",
    range = Range.BIT,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n")
@Shared(model = "cas-array")
public final class MaxCasArray {
  private final MaxCells cells;

  /** Creates the array, with m cells. */
  public MaxCasArray(int processes, int length, RegisterFactory base) {
    cells = new MaxCells(processes, length, 0, base);
  }

  /** Returns a cell's value. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long read(int process, int cell) {
    return cells.read(cell).value().current();
  }

  /** Replaces a cell's value if it is the expected one, and tells whether it was. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 10)
  public boolean compareAndSet(int process, int cell, long expected, long update) {
    return cells.compareAndSet(process, cell, expected, update);
  }
}
