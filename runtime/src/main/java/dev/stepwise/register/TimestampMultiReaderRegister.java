package dev.stepwise.register;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.SoleProcess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register for one writer and n readers, from n² atomic registers with one reader each
 * (Vitányi and Awerbuch, Atomic Shared Register Access by Asynchronous Hardware, FOCS 1986).
 *
 * <p>The writer sends each numbered value to every reader. A reader tells all the others what it is
 * about to return, so that none of them returns an older value afterwards. What a reader would tell
 * itself stays in its local state, which saves n registers.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "ts-multi-reader",
    registers = "n*n",
    credit = "Vitanyi and Awerbuch, FOCS 1986",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_READER)
public final class TimestampMultiReaderRegister<T extends @Nullable Object> implements Register<T> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final int processes;
  private final List<Register<Stamped<T>>> fromWriter;
  private final List<Register<Stamped<T>>> betweenReaders = new ArrayList<>();
  private final List<Stamped<T>> last; // each reader's own
  private long sequence; // the writer's

  /** Creates the register. The first process to write is the writer. */
  public TimestampMultiReaderRegister(int processes, T initial, RegisterFactory base) {
    Stamped<T> start = new Stamped<>(0, initial);
    this.processes = processes;
    fromWriter = base.onePerProcess(processes, start);
    for (int i = 1; i < processes; i++) {
      betweenReaders.addAll(base.onePerProcess(processes, start));
    }
    last = new ArrayList<>(Collections.nCopies(processes, start));
  }

  @Override
  @Bound("2*n-1")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    Stamped<T> newest = last.get(process).orNewer(fromWriter.get(process).read(process));
    for (int other = 0; other < processes; other++) {
      if (other != process) {
        newest = newest.orNewer(channel(other, process).read(process));
      }
    }
    for (int other = 0; other < processes; other++) {
      if (other != process) {
        channel(process, other).write(process, newest);
      }
    }
    last.set(process, newest);
    return newest.value();
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    writer.check(process);
    Stamped<T> next = new Stamped<>(++sequence, value);
    for (Register<Stamped<T>> register : fromWriter) {
      register.write(process, next);
    }
  }

  private Register<Stamped<T>> channel(int from, int to) {
    return betweenReaders.get(from * (processes - 1) + (to < from ? to : to - 1));
  }
}
