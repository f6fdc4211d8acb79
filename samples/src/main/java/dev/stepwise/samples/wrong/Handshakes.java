package dev.stepwise.samples.wrong;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The snapshot with handshakes and toggles, each time with one thing changed. */
public abstract class Handshakes implements Snapshot<Integer> {
  enum Flaw {
    NO_TOGGLE,
    SECOND_MOVE,
    FROM_SCAN,
    ONE_QUIET
  }

  private record Entry(int value, boolean toggle, List<Integer> help) {}

  private final Flaw flaw;
  private final int n;
  private final AtomicReferenceArray<Entry> entries;
  private final AtomicIntegerArray updaterBits;
  private final AtomicIntegerArray scannerBits;

  Handshakes(List<Integer> initial, Flaw flaw) {
    this.flaw = flaw;
    n = initial.size();
    entries =
        new AtomicReferenceArray<>(
            initial.stream().map(value -> new Entry(value, false, initial)).toArray(Entry[]::new));
    updaterBits = new AtomicIntegerArray(n * n);
    scannerBits = new AtomicIntegerArray(n * n);
  }

  @Override
  public final void update(int process, int component, Integer value) {
    boolean toggle = flaw != Flaw.NO_TOGGLE && !entries.get(process).toggle();
    entries.set(process, new Entry(value, toggle, scan(process)));
    for (int pair = process * n; pair < process * n + n; pair++) {
      updaterBits.set(pair, 1 - scannerBits.get(pair));
    }
  }

  @Override
  public final List<Integer> scan(int process) {
    int[] moves = new int[n];
    while (true) {
      for (int pair = process; pair < n * n; pair += n) {
        scannerBits.set(pair, updaterBits.get(pair));
      }
      List<Entry> before = collect();
      List<Entry> after = collect();
      int movers = 0;
      for (int other = 0; other < n; other++) {
        int pair = other * n + process;
        if (updaterBits.get(pair) != scannerBits.get(pair)
            || before.get(other).toggle() != after.get(other).toggle()) {
          movers++;
          if (++moves[other] == (flaw == Flaw.SECOND_MOVE ? 2 : 3)) {
            return (flaw == Flaw.FROM_SCAN ? after.get(other) : entries.get(other)).help();
          }
        }
      }
      if (movers == 0 || (flaw == Flaw.ONE_QUIET && movers < n - 1)) {
        return after.stream().map(Entry::value).toList();
      }
    }
  }

  private List<Entry> collect() {
    List<Entry> view = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      view.add(entries.get(i));
    }
    return view;
  }

  /** A write whose handshake is still to come goes unnoticed. */
  @Algorithm(
      id = "no-toggle",
      sharing = Sharing.SINGLE_WRITER,
      scenarios = "update(0, 1) | scan(), update(1, 2) | scan()")
  public static final class NoToggle extends Handshakes {
    public NoToggle(int processes, List<Integer> initial) {
      super(initial, Flaw.NO_TOGGLE);
    }
  }

  /** Two moves can be the toggle and the handshake of one update. */
  @Algorithm(
      id = "borrow-second-move",
      sharing = Sharing.SINGLE_WRITER,
      scenarios = "update(0, 1) | update(1, 2), scan()")
  public static final class SecondMove extends Handshakes {
    public SecondMove(int processes, List<Integer> initial) {
      super(initial, Flaw.SECOND_MOVE);
    }
  }

  /** The third move can come after the collect from which it borrows. */
  @Algorithm(
      id = "borrow-from-scan",
      sharing = Sharing.SINGLE_WRITER,
      scenarios = "update(0, 1), update(0, 2) | update(1, 3), scan()")
  public static final class FromScan extends Handshakes {
    public FromScan(int processes, List<Integer> initial) {
      super(initial, Flaw.FROM_SCAN);
    }
  }

  /** As printed, one process that has not moved ends the scan. */
  @Algorithm(
      id = "snapshot-bounded-printed",
      sharing = Sharing.SINGLE_WRITER,
      scenarios = " | update(1, 1) | update(2, 2) | scan()")
  public static final class OneQuiet extends Handshakes {
    public OneQuiet(int processes, List<Integer> initial) {
      super(initial, Flaw.ONE_QUIET);
    }
  }
}
