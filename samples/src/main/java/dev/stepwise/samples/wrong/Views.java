package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.collect.Collect;
import dev.stepwise.primitive.AtomicArray;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.renaming.Renaming;
import dev.stepwise.snapshot.ImmediateSnapshot;
import dev.stepwise.snapshot.OneShotImmediateSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Collects, immediate snapshots and a renaming that lack one of their properties. */
public final class Views {
  private Views() {}

  /** On regular registers a later collect can go back to an older value. */
  @Algorithm(id = "collect-regular", baseConsistency = Consistency.REGULAR)
  public static final class RegularCollect implements Collect<Integer> {
    private final List<Register<Optional<Integer>>> registers;

    public RegularCollect(int processes, RegisterFactory base) {
      registers = base.onePerProcess(processes, Optional.empty());
    }

    @Override
    public void store(int process, Integer value) {
      registers.get(process).write(process, Optional.of(value));
    }

    @Override
    public List<@Nullable Integer> collect(int process) {
      List<@Nullable Integer> view = new ArrayList<>();
      for (Register<Optional<Integer>> register : registers) {
        view.add(register.read(process).orElse(null));
      }
      return view;
    }
  }

  /**
   * Between one's update and its scan, another can see the update and miss what the scan will see.
   */
  @Algorithm(id = "snapshot-as-is", oneShot = true)
  public static final class UpdateThenScan implements ImmediateSnapshot<Integer> {
    private final AtomicArray<Optional<Integer>> array;

    public UpdateThenScan(int processes) {
      array = new AtomicArray<>(processes, Optional.empty());
    }

    @Override
    public List<@Nullable Integer> updateAndScan(int process, Integer value) {
      array.write(process, Optional.of(value));
      List<@Nullable Integer> view = new ArrayList<>();
      array.scan().forEach(entry -> view.add(entry.orElse(null)));
      return view;
    }
  }

  /**
   * As printed, a floor's view is read only before the flags. If it is missing then, this goes on
   * down.
   */
  @Algorithm(
      id = "is-long-lived-printed",
      scenarios = "updateAndScan(1) | updateAndScan(2) | updateAndScan(3)")
  public static final class EarlyView implements ImmediateSnapshot<Integer> {
    private static final int FLOORS = 8;

    private record Call(int number, @Nullable Integer value) {}

    private final AtomicArray<Call> calls;
    private final AtomicReferenceArray<@Nullable List<Call>> views =
        new AtomicReferenceArray<>(FLOORS);
    private final AtomicIntegerArray flags;
    private final List<ImmediateSnapshot<Call>> floors = new ArrayList<>();

    public EarlyView(int processes, RegisterFactory base) {
      calls = new AtomicArray<>(processes, new Call(0, null));
      flags = new AtomicIntegerArray(FLOORS * processes);
      views.set(0, calls.scan());
      while (floors.size() < FLOORS) {
        floors.add(new OneShotImmediateSnapshot<>(processes, base));
      }
    }

    /** The bound is that of the n floors which the book claims. */
    @Override
    @Bound("n*(n+3)+5")
    @Operation(progress = Progress.WAIT_FREE)
    public List<@Nullable Integer> updateAndScan(int process, Integer value) {
      Call own = new Call(calls.scan().get(process).number() + 1, value);
      calls.write(process, own);
      List<Call> scan = calls.scan();
      int floor = scan.stream().mapToInt(Call::number).sum();
      views.set(floor, scan);
      flags.set(process * FLOORS + floor, 1);
      while (true) {
        List<Call> view = views.get(--floor);
        flags.set(process * FLOORS + floor, view == null ? 0 : 1);
        List<@Nullable Call> met = floors.get(floor).updateAndScan(process, own);
        List<@Nullable Integer> maximum = new ArrayList<>();
        boolean flagged = false;
        for (int other = 0; view != null && other < met.size(); other++) {
          Call seen = met.get(other);
          flagged |= seen != null && flags.get(other * FLOORS + floor) == 1;
          maximum.add(
              (seen != null && seen.number() > view.get(other).number() ? seen : view.get(other))
                  .value());
        }
        if (view != null && flagged && view.get(process).number() < own.number()) {
          return maximum;
        }
      }
    }
  }

  /** The names are distinct, but do not adapt to the number of callers. */
  @Algorithm(id = "rename-by-id", oneShot = true)
  public static final class ByNumber implements Renaming {
    public ByNumber(int processes) {}

    @Override
    public int rename(int process, long name) {
      return process + 1;
    }
  }
}
