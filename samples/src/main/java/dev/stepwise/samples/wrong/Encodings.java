package dev.stepwise.samples.wrong;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers spread over bits, in ways that a reader can misread. */
public final class Encodings {
  private static final int VALUES = 4;

  private Encodings() {}

  /** Half of 3 written over 0 is a value that nobody wrote. */
  @Algorithm(
      id = "binary-tearing",
      consistency = Consistency.REGULAR,
      sharing = Sharing.SINGLE_WRITER,
      baseConsistency = Consistency.REGULAR,
      scenarios = "write(3) | read()")
  public static final class Binary implements Register<Integer> {
    private final Register<Boolean> low;
    private final Register<Boolean> high;

    public Binary(int processes, Integer initial, RegisterFactory base) {
      low = base.create(processes, initial % 2 == 1);
      high = base.create(processes, initial >= 2);
    }

    @Override
    public Integer read(int process) {
      return (low.read(process) ? 1 : 0) + (high.read(process) ? 2 : 0);
    }

    @Override
    public void write(int process, Integer value) {
      low.write(process, value % 2 == 1);
      high.write(process, value >= 2);
    }
  }

  /** The regular unary register stays only regular on atomic bits. */
  @Algorithm(
      id = "unary-inversion",
      sharing = Sharing.SINGLE_WRITER,
      scenarios = "write(3) ; write(1), write(2) | read(), read() ;")
  public static class Unary implements Register<Integer> {
    final List<Register<Boolean>> bits;

    public Unary(int processes, Integer initial, RegisterFactory base) {
      bits =
          IntStream.range(0, VALUES).mapToObj(i -> base.create(processes, i == initial)).toList();
    }

    @Override
    public Integer read(int process) {
      int value = 0;
      while (!bits.get(value).read(process)) {
        value++;
      }
      return value;
    }

    @Override
    public void write(int process, Integer value) {
      bits.get(value).write(process, true);
      for (int i = value - 1; i >= 0; i--) {
        bits.get(i).write(process, false);
      }
    }
  }

  /** Clearing upwards uncovers the bit of a value that is long gone. */
  @Algorithm(
      id = "unary-wrong-order",
      consistency = Consistency.REGULAR,
      sharing = Sharing.SINGLE_WRITER,
      scenarios = "write(2), write(1) ; write(3) | read() ;")
  public static final class Upwards extends Unary {
    public Upwards(int processes, Integer initial, RegisterFactory base) {
      super(processes, initial, base);
    }

    @Override
    public void write(int process, Integer value) {
      bits.get(value).write(process, true);
      for (int i = 0; i < value; i++) {
        bits.get(i).write(process, false);
      }
    }
  }

  /**
   * In an endless row of bits, a writer that always sets a higher one stays ahead of the reader.
   */
  @Algorithm(
      id = "unary-unbounded",
      consistency = Consistency.REGULAR,
      sharing = Sharing.SINGLE_WRITER)
  public static final class Endless implements Register<Integer> {
    private static final class Bit {
      final int value;
      volatile boolean set = true;
      volatile Bit higher = this;

      Bit(int value) {
        this.value = value;
      }
    }

    private volatile Bit lowest;

    public Endless(int processes, Integer initial) {
      lowest = new Bit(initial);
    }

    @Override
    @Operation(progress = Progress.WAIT_FREE)
    public Integer read(int process) {
      Bit bit = lowest;
      while (!bit.set) {
        bit = bit.higher;
      }
      return bit.value;
    }

    @Override
    public void write(int process, Integer value) {
      Bit old = lowest;
      old.higher = new Bit(value);
      old.set = false;
      lowest = old.higher;
    }
  }
}
