package dev.stepwise.internal.stats;

import dev.stepwise.internal.run.Layer;
import java.util.List;
import java.util.function.ToLongFunction;
import org.HdrHistogram.Histogram;

/**
 * The figures of one recording.
 *
 * @param locations the most contended ones, worst first
 */
public record Statistics(List<Statistics.Method> methods, List<Statistics.Location> locations) {
  /** The calls of one operation method in one layer. */
  public static final class Method {
    private static final int DIGITS = 3;

    public final Layer layer;
    public final Layer.Method totals;

    /** Of the calls that returned, in nanoseconds. It is empty if the run had no real clock. */
    public final Histogram latency = new Histogram(DIGITS);

    /** Of the calls that returned, on the layer directly below. */
    public final Histogram steps = new Histogram(DIGITS);

    /** The compare-and-set steps that its calls made, at any depth. */
    public long cas;

    public long failedCas;

    Method(Layer layer, Layer.Method totals) {
      this.layer = layer;
      this.totals = totals;
    }
  }

  /**
   * The steps of one instruction.
   *
   * @param contended those that failed, or came to a cell that another thread had written since
   *     their operation began
   */
  public record Line(String verb, String source, long steps, long contended, long failedCas) {}

  /** A field or an array's elements, in all objects, with its instructions. */
  public record Location(String name, List<Line> lines) {
    public long sum(ToLongFunction<Line> figure) {
      return lines.stream().mapToLong(figure).sum();
    }
  }
}
