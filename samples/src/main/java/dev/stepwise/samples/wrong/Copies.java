package dev.stepwise.samples.wrong;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Registers from several copies, which claim more than they keep. */
public final class Copies {
  private record Stamped(long number, int value) {}

  private Copies() {}

  /** One reader finds its copy new, and then another finds its own old. */
  @Algorithm(id = "mr-inversion", sharing = Sharing.SINGLE_WRITER)
  public static final class Inversion implements Register<Integer> {
    private final List<Register<Integer>> copies;

    public Inversion(int processes, Integer initial, RegisterFactory base) {
      copies = base.onePerProcess(processes, initial);
    }

    @Override
    public Integer read(int process) {
      return copies.get(process).read(process);
    }

    @Override
    public void write(int process, Integer value) {
      for (Register<Integer> copy : copies) {
        copy.write(process, value);
      }
    }
  }

  /** Numbers keep each reader from going back, but no reader tells the others. */
  @Algorithm(id = "ts-silent-readers", sharing = Sharing.SINGLE_WRITER)
  public static final class SilentReaders implements Register<Integer> {
    private final List<Register<Stamped>> copies;
    private final List<Stamped> last;
    private long number;

    public SilentReaders(int processes, Integer initial, RegisterFactory base) {
      copies = base.onePerProcess(processes, new Stamped(0, initial));
      last = new ArrayList<>(Collections.nCopies(processes, new Stamped(0, initial)));
    }

    @Override
    public Integer read(int process) {
      last.set(process, newer(last.get(process), copies.get(process).read(process)));
      return last.get(process).value();
    }

    @Override
    public void write(int process, Integer value) {
      number++;
      for (Register<Stamped> copy : copies) {
        copy.write(process, new Stamped(number, value));
      }
    }
  }

  /** Each writer counts only its own writes, so a later write can have a lower number. */
  @Algorithm(id = "ts-local-counters")
  public static final class LocalCounters implements Register<Integer> {
    private final List<Register<Stamped>> byWriter;
    private final long[] numbers;

    public LocalCounters(int processes, Integer initial, RegisterFactory base) {
      byWriter = base.onePerProcess(processes, new Stamped(0, initial));
      numbers = new long[processes];
    }

    @Override
    public Integer read(int process) {
      Stamped newest = new Stamped(-1, 0);
      for (Register<Stamped> register : byWriter) {
        newest = newer(newest, register.read(process));
      }
      return newest.value();
    }

    @Override
    public void write(int process, Integer value) {
      byWriter.get(process).write(process, new Stamped(++numbers[process], value));
    }
  }

  /**
   * Each mention of the base register in the figure is a read, so a new number pairs with an old
   * value.
   */
  @Algorithm(
      id = "ts-atomic-printed",
      sharing = Sharing.SINGLE_READER,
      baseConsistency = Consistency.REGULAR)
  public static final class ThreeReads implements Register<Integer> {
    private final Register<Stamped> register;
    private Stamped last;
    private long number;

    public ThreeReads(int processes, Integer initial, RegisterFactory base) {
      last = new Stamped(0, initial);
      register = base.create(processes, last);
    }

    @Override
    public Integer read(int process) {
      if (register.read(process).number() > last.number()) {
        last = new Stamped(register.read(process).number(), register.read(process).value());
      }
      return last.value();
    }

    @Override
    public void write(int process, Integer value) {
      register.write(process, new Stamped(++number, value));
    }
  }

  /** Two copies and a flag, which is only regular too. */
  @Algorithm(
      id = "flag-regular",
      sharing = Sharing.SINGLE_WRITER,
      baseConsistency = Consistency.REGULAR)
  public static final class RegularFlag implements Register<Integer> {
    private final Register<Integer> first;
    private final Register<Integer> second;
    private final Register<Boolean> changing;

    public RegularFlag(int processes, Integer initial, RegisterFactory base) {
      first = base.create(processes, initial);
      second = base.create(processes, initial);
      changing = base.create(processes, false);
    }

    @Override
    public Integer read(int process) {
      int value = first.read(process);
      return changing.read(process) ? second.read(process) : value;
    }

    @Override
    public void write(int process, Integer value) {
      changing.write(process, true);
      first.write(process, value);
      changing.write(process, false);
      second.write(process, value);
    }
  }

  private static Stamped newer(Stamped known, Stamped other) {
    return other.number() >= known.number() ? other : known;
  }
}
