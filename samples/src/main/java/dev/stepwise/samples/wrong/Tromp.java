package dev.stepwise.samples.wrong;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;

/** Tromp's writer, with the four readers that Guerraoui and Kuznetsov try before they reach his. */
public abstract class Tromp implements Register<Boolean> {
  private static final String SCENARIO = "write(true), write(false) | read(), read(), read()";

  final Register<Boolean> bit;
  boolean known;
  private final Register<Boolean> announcement;
  private final Register<Boolean> acknowledgement;
  private boolean written;

  Tromp(int processes, Boolean initial, RegisterFactory base) {
    bit = base.create(processes, initial);
    announcement = base.create(processes, false);
    acknowledgement = base.create(processes, false);
    written = initial;
    known = initial;
  }

  @Override
  public final void write(int process, Boolean value) {
    if (value != written) {
      written = value;
      bit.write(process, value);
      if (!hasNews(process)) {
        announcement.write(process, !announcement.read(process));
      }
    }
  }

  final boolean hasNews(int process) {
    return announcement.read(process) != (boolean) acknowledgement.read(process);
  }

  final void flip(int process) {
    acknowledgement.write(process, !acknowledgement.read(process));
  }

  final void acknowledge(int process) {
    if (hasNews(process)) {
      flip(process);
    }
  }

  /** It shakes hands, and ignores what that tells. */
  @Algorithm(
      id = "tromp-1",
      sharing = Sharing.SINGLE_READER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE,
      scenarios = SCENARIO)
  public static final class First extends Tromp {
    public First(int processes, Boolean initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public Boolean read(int process) {
      acknowledge(process);
      return bit.read(process);
    }
  }

  /** It flips its bit on news that may have been a flicker. */
  @Algorithm(
      id = "tromp-2",
      sharing = Sharing.SINGLE_READER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE,
      scenarios = SCENARIO)
  public static final class Second extends Tromp {
    public Second(int processes, Boolean initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public Boolean read(int process) {
      if (hasNews(process)) {
        flip(process);
        known = bit.read(process);
      }
      return known;
    }
  }

  /**
   * It acknowledges a write that came after its read, and so keeps a stale value. It is not even
   * regular.
   */
  @Algorithm(
      id = "tromp-3",
      consistency = Consistency.REGULAR,
      sharing = Sharing.SINGLE_READER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE,
      scenarios = SCENARIO)
  public static final class Third extends Tromp {
    public Third(int processes, Boolean initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public Boolean read(int process) {
      if (hasNews(process)) {
        known = bit.read(process);
        acknowledge(process);
      }
      return known;
    }
  }

  /** It lacks only the last read, which makes what it remembers as new as what it returns. */
  @Algorithm(
      id = "tromp-4",
      sharing = Sharing.SINGLE_READER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE,
      scenarios = SCENARIO)
  public static final class Fourth extends Tromp {
    public Fourth(int processes, Boolean initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public Boolean read(int process) {
      if (!hasNews(process)) {
        return known;
      }
      boolean cautious = bit.read(process);
      acknowledge(process);
      known = bit.read(process);
      return hasNews(process) ? cautious : known;
    }
  }
}
