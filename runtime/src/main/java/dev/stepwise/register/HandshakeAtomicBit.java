package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;

/**
 * An atomic bit for one writer and one reader, from three safe bits, which is the least possible
 * (Tromp, How to Construct an Atomic Variable, WDAG 1989).
 *
 * <p>One bit holds the value. The writer makes its handshake bit differ from the reader's to
 * announce a change, and the reader makes them equal to acknowledge it. Every write of a bit
 * changes it, so safe bits act as regular ones. Each side keeps a copy of its own bits.
 */
@Algorithm(
    id = "tromp-bit",
    credit = "Tromp, WDAG 1989",
    sharing = Sharing.SINGLE_READER,
    range = Range.BIT,
    baseConsistency = Consistency.SAFE,
    baseSharing = Sharing.SINGLE_READER,
    baseRange = Range.BIT,
    registers = "3")
public final class HandshakeAtomicBit implements Register<Boolean> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final SoleProcess reader = new SoleProcess("reader");
  private final Register<Boolean> bit;
  private final Register<Boolean> announcement;
  private final Register<Boolean> acknowledgement;
  private boolean written; // the writer's
  private boolean announced; // the writer's
  private boolean acknowledged; // the reader's
  private boolean known; // the reader's

  /** Creates the bit. The first process to write, and the first to read, keep these roles. */
  public HandshakeAtomicBit(int processes, Boolean initial, RegisterFactory base) {
    bit = base.create(processes, initial);
    announcement = base.create(processes, false);
    acknowledgement = base.create(processes, false);
    written = initial;
    known = initial;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 7)
  public Boolean read(int process) {
    reader.check(process);
    if (announcement.read(process) == acknowledged) {
      return known;
    }
    boolean cautious = bit.read(process);
    if (announcement.read(process) != acknowledged) {
      acknowledged = !acknowledged;
      acknowledgement.write(process, acknowledged);
    }
    known = bit.read(process);
    if (announcement.read(process) == acknowledged) {
      return known;
    }
    known = bit.read(process);
    return cautious;
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 3)
  public void write(int process, Boolean value) {
    writer.check(process);
    if (value != written) {
      written = value;
      bit.write(process, value);
      if (acknowledgement.read(process) == announced) {
        announced = !announced;
        announcement.write(process, announced);
      }
    }
  }
}
