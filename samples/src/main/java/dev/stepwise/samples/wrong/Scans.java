package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;

/** Snapshots from one register for each process, whose scans differ. */
public abstract class Scans implements Snapshot<Integer> {
  /** An update. It equals no other, which does the work of a counter. */
  static final class Entry {
    final int value;
    final List<Integer> help;

    Entry(int value, List<Integer> help) {
      this.value = value;
      this.help = help;
    }
  }

  final List<Register<Entry>> registers;

  Scans(int processes, List<Integer> initial, RegisterFactory base) {
    registers =
        initial.stream().map(value -> base.create(processes, new Entry(value, initial))).toList();
  }

  @Override
  public void update(int process, int component, Integer value) {
    registers.get(process).write(process, new Entry(value, List.of()));
  }

  final List<Entry> collect(int process) {
    List<Entry> entries = new ArrayList<>();
    for (Register<Entry> register : registers) {
      entries.add(register.read(process));
    }
    return entries;
  }

  static List<Integer> values(List<Entry> entries) {
    return entries.stream().map(entry -> entry.value).toList();
  }

  /** One collect can see a later update and miss an earlier one. */
  @Algorithm(id = "collect-as-snapshot", sharing = Sharing.SINGLE_WRITER)
  public static final class OneCollect extends Scans {
    public OneCollect(int processes, List<Integer> initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public List<Integer> scan(int process) {
      return values(collect(process));
    }
  }

  /** Two collects with equal values prove nothing, since values come back. */
  @Algorithm(
      id = "snapshot-aba",
      sharing = Sharing.SINGLE_WRITER,
      scenarios =
          "update(0, 1), update(0, 0), update(0, 1) | update(1, 1), update(1, 0), update(1, 1) | scan()")
  public static final class EqualValues extends Scans {
    public EqualValues(int processes, List<Integer> initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public List<Integer> scan(int process) {
      while (true) {
        List<Integer> view = values(collect(process));
        if (view.equals(values(collect(process)))) {
          return view;
        }
      }
    }
  }

  /** The double collect is linearizable, but one updater can starve it for ever. */
  @Algorithm(id = "false-wait-free", sharing = Sharing.SINGLE_WRITER)
  public static final class Starving extends Scans {
    public Starving(int processes, List<Integer> initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    @Operation(progress = Progress.WAIT_FREE)
    public List<Integer> scan(int process) {
      while (true) {
        List<Entry> view = collect(process);
        if (view.equals(collect(process))) {
          return values(view);
        }
      }
    }
  }

  /** The scan behind the first update that a scanner sees may be older than its own call. */
  @Algorithm(id = "borrow-first-move", sharing = Sharing.SINGLE_WRITER)
  public static final class FirstMove extends Scans {
    public FirstMove(int processes, List<Integer> initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public void update(int process, int component, Integer value) {
      registers.get(process).write(process, new Entry(value, scan(process)));
    }

    @Override
    public List<Integer> scan(int process) {
      List<Entry> before = collect(process);
      List<Entry> after = collect(process);
      after.removeAll(before);
      return after.isEmpty() ? values(before) : after.get(0).help;
    }
  }
}
