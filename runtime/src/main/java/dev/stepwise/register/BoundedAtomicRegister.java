package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one writer and n readers, from regular registers without counters (Haldar
 * and Vidyasankar, Constructing 1-Writer Multireader Multivalued Atomic Variables from Regular
 * Variables, JACM 1995).
 *
 * <p>It is a {@link FlagAtomicRegister} whose flag is only regular. A reader that has returned the
 * first copy around the end of its change says so in a forwarding bit, and others then do the same.
 * A handshake with the writer ties each forwarding bit to the present write.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "hv-atomic",
    credit = "Haldar and Vidyasankar, JACM 1995",
    sharing = Sharing.SINGLE_WRITER,
    baseConsistency = Consistency.REGULAR,
    baseSharing = Sharing.SINGLE_WRITER,
    baseRange = Range.SMALL,
    registers = "3*n+3")
public final class BoundedAtomicRegister<T extends @Nullable Object> implements Register<T> {
  private enum Level {
    STABLE,
    CHANGING,
    CHANGED
  }

  private final SoleProcess writer = new SoleProcess("writer");
  private final Register<T> first;
  private final Register<T> second;
  private final Register<Level> level;
  private final List<Register<Boolean>> forwarding;
  private final List<Register<Boolean>> readerBits;
  private final List<Register<Boolean>> writerBits;

  /** Creates the register. The first process to write is the writer. */
  public BoundedAtomicRegister(int processes, T initial, RegisterFactory base) {
    first = base.create(processes, initial);
    second = base.create(processes, initial);
    level = base.create(processes, Level.STABLE);
    forwarding = base.onePerProcess(processes, false);
    readerBits = base.onePerProcess(processes, false);
    writerBits = base.onePerProcess(processes, false);
  }

  @Override
  @Bound("3*n+7")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    T value = first.read(process);
    boolean writerBit = writerBits.get(process).read(process);
    if (writerBit != readerBits.get(process).read(process)) {
      forwarding.get(process).write(process, false);
      readerBits.get(process).write(process, writerBit);
    }
    Level seen = level.read(process);
    if (seen == Level.CHANGING && !isForwarded(process)) {
      return second.read(process);
    } else if (seen != Level.STABLE) {
      forwarding.get(process).write(process, true);
    }
    return value;
  }

  @Override
  @Bound("2*n+5")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    writer.check(process);
    level.write(process, Level.CHANGING);
    first.write(process, value);
    level.write(process, Level.CHANGED);
    level.write(process, Level.STABLE);
    second.write(process, value);
    for (int reader = 0; reader < readerBits.size(); reader++) {
      writerBits.get(reader).write(process, !readerBits.get(reader).read(process));
    }
  }

  private boolean isForwarded(int process) {
    for (int reader = 0; reader < readerBits.size(); reader++) {
      boolean readerBit = readerBits.get(reader).read(process);
      boolean forwarded = forwarding.get(reader).read(process);
      if (readerBit == writerBits.get(reader).read(process) && forwarded) {
        return true;
      }
    }
    return false;
  }
}
