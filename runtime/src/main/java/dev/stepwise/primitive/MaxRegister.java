package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import java.util.function.LongBinaryOperator;

/**
 * A register with the instructions of Khanchandani and Wattenhofer (Two Elementary Instructions
 * Make Compare-and-Swap, IPDPS 2019), none of which returns anything. It is emulated.
 *
 * @param <T> the type of the value beside the key
 */
@BaseObject
public final class MaxRegister<T> {
  /**
   * The three fields of the register.
   *
   * @param rest what the writes that lost have been folded into
   */
  public record Content<T>(long key, T value, long rest) {}

  private final Emulated<Content<T>> content;
  private final LongBinaryOperator fold;

  /** Creates a register whose third field is a sum. */
  public MaxRegister(long key, T value) {
    this(new Content<>(key, value, 0), Long::sum);
  }

  /** Creates a register with any commutative and associative operation on its third field. */
  public MaxRegister(Content<T> initial, LongBinaryOperator fold) {
    content = new Emulated<>(initial);
    this.fold = fold;
  }

  /** Returns all fields. */
  @Operation
  public Content<T> read() {
    return content.get();
  }

  /** Replaces the key and the value. */
  @Operation
  public void write(long key, T value) {
    content.getAndUpdate(c -> new Content<>(key, value, c.rest()));
  }

  /** Replaces the key and the value, unless the present key is greater. */
  @Operation
  public void maxWrite(long key, T value) {
    content.getAndUpdate(c -> key >= c.key() ? new Content<>(key, value, c.rest()) : c);
  }

  /** Raises the key to at least a number, and leaves the value. */
  @Operation
  public void halfMax(long key) {
    content.getAndUpdate(c -> key > c.key() ? new Content<>(key, c.value(), c.rest()) : c);
  }

  /** Does the same as {@link #maxWrite}, but a write that loses folds its operand into the rest. */
  @Operation
  public void maxWriteOrFold(long key, T value, long operand) {
    content.getAndUpdate(
        c ->
            key >= c.key()
                ? new Content<>(key, value, c.rest())
                : new Content<>(c.key(), c.value(), fold.applyAsLong(c.rest(), operand)));
  }
}
