package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;

/**
 * A regular bit from a safe one (Lamport, On Interprocess Communication, 1986). The writer skips a
 * write that would change nothing, so whatever an overlapping read returns is the old value or the
 * new one.
 */
@Algorithm(
    id = "regular-bit",
    credit = "Lamport, Distributed Computing 1986",
    consistency = Consistency.REGULAR,
    sharing = Sharing.SINGLE_WRITER,
    range = Range.BIT,
    baseConsistency = Consistency.SAFE,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.BIT,
    registers = "1")
public final class RegularBit implements Register<Boolean> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final Register<Boolean> bit;
  private boolean last; // the writer's

  /** Creates the bit. The first process to write is the writer. */
  public RegularBit(int processes, Boolean initial, RegisterFactory base) {
    bit = base.create(processes, initial);
    last = initial;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public Boolean read(int process) {
    return bit.read(process);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public void write(int process, Boolean value) {
    writer.check(process);
    if (value != last) {
      bit.write(process, value);
      last = value;
    }
  }
}
