package dev.stepwise.samples.wrong;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;

/** Attempts at a regular or an atomic bit, on safe ones. */
public final class Bits {
  private Bits() {}

  /** Even a write of the same value makes a safe bit flicker. */
  @Algorithm(
      id = "rewrite-safe-bit",
      consistency = Consistency.REGULAR,
      sharing = Sharing.SINGLE_WRITER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE)
  public static class Rewriting implements Register<Boolean> {
    private final Register<Boolean> bit;

    public Rewriting(int processes, Boolean initial, RegisterFactory base) {
      bit = base.create(processes, initial);
    }

    @Override
    public Boolean read(int process) {
      return bit.read(process);
    }

    @Override
    public void write(int process, Boolean value) {
      bit.write(process, value);
    }
  }

  /** Writing only changes makes the bit regular, and not atomic. */
  @Algorithm(
      id = "regular-bit-misuse",
      sharing = Sharing.SINGLE_WRITER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE)
  public static final class OnlyChanges extends Rewriting {
    private boolean last;

    public OnlyChanges(int processes, Boolean initial, RegisterFactory base) {
      super(processes, initial, base);
      last = initial;
    }

    @Override
    public void write(int process, Boolean value) {
      if (value != last) {
        last = value;
        super.write(process, value);
      }
    }
  }

  /**
   * No reader that never writes can do it. This one believes two bits that agree, and else its
   * memory.
   */
  @Algorithm(
      id = "bit-too-few",
      sharing = Sharing.SINGLE_READER,
      range = Range.BIT,
      baseConsistency = Consistency.SAFE)
  public static final class SilentReader implements Register<Boolean> {
    private final Register<Boolean> first;
    private final Register<Boolean> second;
    private boolean written;
    private boolean known;

    public SilentReader(int processes, Boolean initial, RegisterFactory base) {
      first = base.create(processes, initial);
      second = base.create(processes, initial);
      written = initial;
      known = initial;
    }

    @Override
    public Boolean read(int process) {
      boolean value = first.read(process);
      known = value == second.read(process) ? value : known;
      return known;
    }

    @Override
    public void write(int process, Boolean value) {
      if (value != written) {
        written = value;
        first.write(process, value);
        second.write(process, value);
      }
    }
  }
}
