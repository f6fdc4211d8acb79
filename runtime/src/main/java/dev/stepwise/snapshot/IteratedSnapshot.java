package dev.stepwise.snapshot;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.memory.PerProcess;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free single-writer snapshot, from iterated immediate snapshots alone (Gafni and Rajsbaum,
 * Distributed Programming with Tasks, OPODIS 2010).
 *
 * <p>Processes pass a vector clock from round to round, and merge those that they see. A call adds
 * one tick, and is complete in a round whose number equals the sum of its clock. A scan is a call
 * that writes the same value again.
 *
 * <p>Every process goes through every round. So one that stays away keeps all later rounds in
 * memory, and has to catch up when it comes back.
 *
 * @param <T> the type of the components
 */
@Algorithm(
    id = "snapshot-from-iis",
    credit = "Gafni and Rajsbaum, OPODIS 2010",
    sharing = Sharing.SINGLE_WRITER,
    baseSharing = Sharing.SINGLE_WRITER)
public final class IteratedSnapshot<T extends @Nullable Object> implements Snapshot<T> {
  private final IteratedImmediateSnapshot<List<Segment<T>>> memory;
  private final PerProcess<List<Segment<T>>> clocks;
  private final long[] round; // each process's own

  /** Creates the snapshot, with one initial value per process. */
  public IteratedSnapshot(int processes, List<T> initial, RegisterFactory base) {
    Segments.requireOneEach(processes, initial);
    memory = new IteratedImmediateSnapshot<>(processes, base);
    clocks =
        new PerProcess<>(
            processes, initial.stream().map(value -> new Segment<>(0, value)).toList());
    round = new long[processes];
  }

  @Override
  @Operation(progress = Progress.LOCK_FREE)
  public void update(int process, int component, T value) {
    Segments.requireOwn(process, component);
    phase(process, value);
  }

  @Override
  @Operation(progress = Progress.LOCK_FREE)
  public List<T> scan(int process) {
    phase(process, clocks.get(process).get(process).value());
    return Segments.values(clocks.get(process));
  }

  private void phase(int process, T value) {
    List<Segment<T>> clock = new ArrayList<>(clocks.get(process));
    clock.set(process, new Segment<>(clock.get(process).sequence() + 1, value));
    long sum;
    do {
      List<@Nullable List<Segment<T>>> view = memory.updateAndScan(process, clock);
      clock = new ArrayList<>(clock);
      sum = 0;
      for (int component = 0; component < round.length; component++) {
        for (List<Segment<T>> seen : view) {
          if (seen != null && seen.get(component).sequence() > clock.get(component).sequence()) {
            clock.set(component, seen.get(component));
          }
        }
        sum += clock.get(component).sequence();
      }
    } while (sum != ++round[process]);
    clocks.set(process, clock);
  }
}
