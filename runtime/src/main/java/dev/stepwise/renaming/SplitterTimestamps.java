package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.register.HardwareRegister;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;

/**
 * Obstruction-free timestamps from an endless row of splitters, as Raynal gives them in Wait-Free
 * Concurrent Objects. No two calls get the same number, and a call that starts after another has
 * ended gets a greater one.
 *
 * <p>A caller takes the first number at whose splitter it stops. Numbers behind all callers and
 * behind the hint are released. A caller backs off after each number that it loses.
 */
@Algorithm(id = "of-timestamp", credit = "Raynal, Wait-Free Concurrent Objects")
@Shared(model = "timestamp")
public final class SplitterTimestamps {
  /** A splitter that a process may enter again, since the hint can move back. */
  private record Gate(Register<Integer> last, Register<Boolean> closed) {}

  private final Register<Chain<Gate>> hint;

  /** Creates the object. */
  public SplitterTimestamps(int processes, RegisterFactory base) {
    Chain<Gate> first =
        new Chain<>(() -> new Gate(base.create(processes, -1), base.create(processes, false)));
    hint = new HardwareRegister<>(processes, first);
  }

  /** Returns a new timestamp. The first is 1. */
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public long next(int process) {
    int lost = 0;
    for (Chain<Gate> place = hint.read(process); ; place = place.next()) {
      Gate gate = place.value;
      gate.last().write(process, process);
      if (!gate.closed().read(process)) {
        gate.closed().write(process, true);
        if (gate.last().read(process) == process) {
          hint.write(process, place.next());
          return place.index + 1;
        }
        Backoff.pause(++lost);
      }
    }
  }
}
