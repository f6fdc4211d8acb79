package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.consensus.SetAgreement;
import dev.stepwise.primitive.AtomicArray;
import java.util.List;

/**
 * The anonymous agreement of Bouzid, Raynal and Sutra, on small positive numbers and an atomic
 * snapshot.
 */
public final class Anonymous {
  private static final String THREE = "propose(1) | propose(2) | propose(3)";

  private static final String LAPS = " 1x10 2x10 1x10 2x10";

  private static final int DECIDED = -2;

  /** Its values are the bits of an int. */
  private record Vote(int round, boolean up, boolean conflict, int values) {
    long rank() {
      return ((round * 4L + (up ? 2 : 0) + (conflict ? 1 : 0)) << 40)
          + ((long) Integer.bitCount(values) << 32)
          + values;
    }

    int greatest() {
      return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(values);
    }
  }

  private record Move(int place, Vote vote) {}

  private final AtomicArray<Vote> votes;
  private final int concurrency;

  private Anonymous(int length, int concurrency) {
    votes = new AtomicArray<>(length, new Vote(0, false, false, 0));
    this.concurrency = concurrency;
  }

  /** With a concurrency of 1 this is the report's Figure 2, and with more its Figure 5. */
  private int decide(int value) {
    Vote own = new Vote(1, false, false, 1 << value);
    while (true) {
      Move move = move(votes.scan(), own);
      own = concurrency == 1 ? own : move.vote();
      if (move.place() == DECIDED) {
        return move.vote().greatest();
      } else if (move.place() >= 0) {
        votes.write(move.place(), move.vote());
      }
    }
  }

  private Move move(List<Vote> view, Vote own) {
    Vote full = concurrency == 1 ? view.get(0) : own;
    if (full.round() == 0 || firstOther(view, full) >= 0) {
      Vote greatest = supremum(view, own);
      return new Move(firstOther(view, greatest), greatest);
    } else if (full.up() && !full.conflict()) {
      return new Move(DECIDED, full);
    }
    return new Move(
        0,
        new Vote(
            full.round() + 1,
            !full.conflict(),
            false,
            full.conflict() ? 1 << full.greatest() : full.values()));
  }

  private Vote supremum(List<Vote> view, Vote own) {
    Vote top = own;
    for (Vote vote : view) {
      top = vote.rank() > top.rank() ? vote : top;
    }
    int values = own.round() == top.round() ? own.values() : 0;
    boolean conflict = own.round() == top.round() && own.conflict();
    for (Vote vote : view) {
      values |= vote.round() == top.round() ? vote.values() : 0;
      conflict |= vote.round() == top.round() && vote.conflict();
    }
    conflict |= Integer.bitCount(values) > concurrency;
    return new Vote(top.round(), top.up(), conflict, conflict ? top.values() : values);
  }

  private static int firstOther(List<Vote> view, Vote vote) {
    for (int i = 0; i < view.size(); i++) {
      if (view.get(i).rank() != vote.rank()) {
        return i;
      }
    }
    return -1;
  }

  /** Consensus with one register too few. A late write covers all trace of a decision. */
  @Algorithm(id = "anon-short-2", maxProcesses = 2)
  public static class ShortOfTwo implements Consensus<Integer> {
    private final Anonymous voting;

    public ShortOfTwo(int processes) {
      voting = new Anonymous(processes - 1, 1);
    }

    @Override
    public Integer propose(int process, Integer value) {
      return voting.decide(value);
    }
  }

  /** The same for three processes, where it takes 24 steps to go wrong. */
  @Algorithm(id = "anon-short-3", scenarios = THREE + " @ steps 1x3 2 1x2 2x4 3 2x2 1x4 2 3 2x5")
  public static final class ShortOfThree extends ShortOfTwo {
    public ShortOfThree(int processes) {
      super(3);
    }
  }

  /**
   * With all its registers, but a step bound. Two processes can undo each other's work for ever.
   */
  @Algorithm(
      id = "anon-livelock",
      scenarios = "propose(1) | propose(2) @ steps 1x2 2 1x3 2x8" + LAPS + LAPS + LAPS)
  public static final class Unmanaged implements Consensus<Integer> {
    private final Anonymous voting;

    public Unmanaged(int processes) {
      voting = new Anonymous(processes, 1);
    }

    @Override
    @Operation(maxSteps = 50)
    public Integer propose(int process, Integer value) {
      return voting.decide(value);
    }
  }

  /** Set agreement with one register too few. */
  @Algorithm(id = "anon-short-k2", parameters = "k=2", oneShot = true, scenarios = THREE)
  public static final class ShortSet implements SetAgreement<Integer> {
    private final Anonymous voting;

    public ShortSet(int processes, int decisions) {
      voting = new Anonymous(processes - decisions, 1);
    }

    @Override
    public Integer propose(int process, Integer value) {
      return voting.decide(value);
    }
  }

  /**
   * As printed, for x = 2. On a conflict it keeps a set of which no value need have been decided.
   */
  @Algorithm(
      id = "anon-x-of-printed",
      parameters = {"k=2", "x=2"},
      oneShot = true,
      scenarios = THREE + " @ steps 1x7 2 3 2x7 3x8 1x6 3 2 3x7 2x18")
  public static final class ValueSets implements SetAgreement<Integer> {
    private final Anonymous voting;

    public ValueSets(int processes, int decisions, int concurrency) {
      voting = new Anonymous(processes - decisions + concurrency, concurrency);
    }

    @Override
    public Integer propose(int process, Integer value) {
      return voting.decide(value);
    }
  }
}
