package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;

/**
 * A splitter from two registers (Lamport, A Fast Mutual Exclusion Algorithm, TOCS 1987; named by
 * Moir and Anderson). At most one caller stops, a caller that is alone does, and not all leave the
 * same way.
 */
@Algorithm(id = "splitter", credit = "Lamport, TOCS 1987", oneShot = true, registers = "2")
@Shared(model = "splitter")
public final class Splitter {
  /** Where a caller goes. */
  public enum Direction {
    STOP,
    RIGHT,
    DOWN
  }

  private final Once once;
  private final Register<Integer> last;
  private final Register<Boolean> closed;

  /** Creates the splitter. */
  public Splitter(int processes, RegisterFactory base) {
    once = new Once(processes);
    last = base.create(processes, -1);
    closed = base.create(processes, false);
  }

  /** Returns the caller's direction. Each process calls it at most once. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 4)
  public Direction enter(int process) {
    once.check(process);
    last.write(process, process);
    if (closed.read(process)) {
      return Direction.RIGHT;
    }
    closed.write(process, true);
    return last.read(process) == process ? Direction.STOP : Direction.DOWN;
  }
}
