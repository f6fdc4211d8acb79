package dev.stepwise.adversary;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Require;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An adversary: the sets of processes that may be exactly the correct ones in a run
 * (Delporte-Gallet, Fauconnier, Guerraoui and Tielmann, The Disagreement Power of an Adversary,
 * DISC 2009). A set is an int with a bit for each process. It is immutable.
 */
public final class LiveSets {
  /** The most processes. */
  public static final int MAX_PROCESSES = 16;

  /** The most processes of an adversary that has a {@link #code}. */
  public static final int MAX_CODED = 5;

  private final int processes;
  private final boolean[] live;

  /** By set: the set consensus power of the live sets within it. */
  private final byte[] power;

  private LiveSets(int processes, IntPredicate isLive) {
    this.processes = Require.within(processes, 1, MAX_PROCESSES, "the number of processes");
    live = new boolean[1 << processes];
    power = new byte[live.length];
    for (int set = 1; set < live.length; set++) {
      int least = processes;
      int most = 0;
      for (int rest = set; rest != 0; rest &= rest - 1) {
        int without = power[set & ~Integer.lowestOneBit(rest)];
        least = Math.min(least, without);
        most = Math.max(most, without);
      }
      live[set] = isLive.test(set);
      power[set] = (byte) (live[set] ? Math.max(most, least + 1) : most);
    }
  }

  /** Returns the adversary of the sets that pass a test. The empty set is never live. */
  @Unscheduled
  public static LiveSets of(int processes, IntPredicate isLive) {
    return new LiveSets(processes, isLive);
  }

  /** Returns the adversary that crashes at most t processes. */
  public static LiveSets resilient(int processes, int t) {
    return of(processes, set -> Integer.bitCount(set) >= processes - t);
  }

  /** Returns the adversary that leaves at most k processes. */
  public static LiveSets obstructionFree(int processes, int k) {
    return of(processes, set -> Integer.bitCount(set) <= k);
  }

  /** Returns the adversary that leaves all processes, or just one. */
  public static LiveSets bimodal(int processes) {
    return of(processes, set -> Integer.bitCount(set) == 1 || Integer.bitCount(set) == processes);
  }

  /** Returns the adversary with a {@link #code}. */
  public static LiveSets decode(int processes, int code) {
    return of(processes, set -> set < Integer.SIZE && (code >>> (set - 1) & 1) != 0);
  }

  /** Returns the number in which bit s-1 says that the set s is live. It fits a parameter. */
  public int code() {
    Require.within(processes, 1, MAX_CODED, "the number of processes of an algorithm's adversary");
    return sets().map(set -> 1 << (set - 1)).sum();
  }

  /** Returns the number of processes. */
  public int processes() {
    return processes;
  }

  /** Returns the live sets. */
  public IntStream sets() {
    return IntStream.range(1, live.length).filter(this::contains);
  }

  /** Tells whether a set is live. */
  @Unscheduled
  public boolean contains(int set) {
    return set < live.length && live[set];
  }

  /** Tells whether a set holds a live one. */
  @Unscheduled
  public boolean hasLiveSetWithin(int set) {
    return power[set & (live.length - 1)] > 0;
  }

  /**
   * Returns a least live set within a set that has all its power, or 0 if there is none. Without
   * any one of its processes, the power is less by just one.
   */
  @Unscheduled
  public int strongestWithin(int set) {
    int most = power[set & (live.length - 1)];
    return sets().filter(each -> (each & ~set) == 0 && power[each] == most).findFirst().orElse(0);
  }

  /** Tells whether every set that holds a live one is live. */
  public boolean isSupersetClosed() {
    return IntStream.range(1, live.length).allMatch(set -> contains(set) == hasLiveSetWithin(set));
  }

  /** Returns the minimal live sets (Junqueira and Marzullo, 2003). */
  public IntStream survivorSets() {
    return minimal(this::hasLiveSetWithin);
  }

  /** Returns the minimal sets that have a correct process in every run. */
  public IntStream cores() {
    return minimal(set -> !hasLiveSetWithin(~set));
  }

  /**
   * Returns the least k for which it allows k-set agreement (Gafni and Kuznetsov, Turning
   * Adversaries into Friends, OPODIS 2010).
   */
  public int setcon() {
    return power[live.length - 1];
  }

  /**
   * Splits it into {@link #setcon} adversaries, each of which allows consensus. Part j has the live
   * sets S within which the power is j. Some process of S then lowers the power by leaving, so it
   * is in every set of the part that lies within S.
   */
  @Unscheduled
  public List<LiveSets> parts() {
    return IntStream.rangeClosed(1, setcon())
        .mapToObj(level -> of(processes, set -> live[set] && power[set] == level))
        .toList();
  }

  private IntStream minimal(IntPredicate holds) {
    return IntStream.range(1, live.length)
        .filter(holds)
        .filter(
            set ->
                IntStream.range(0, processes)
                    .noneMatch(
                        process -> (set >> process & 1) != 0 && holds.test(set ^ 1 << process)));
  }
}
