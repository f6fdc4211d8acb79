package dev.stepwise.internal.field;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The registers of a field or an array, each made when it is first used. */
final class RegisterCells implements Cells {
  private final AtomicReferenceArray<@Nullable RegisterField> registers;
  private final IntFunction<RegisterField> create;

  RegisterCells(int length, IntFunction<RegisterField> create) {
    registers = new AtomicReferenceArray<>(length);
    this.create = create;
  }

  @Override
  public @Nullable Object read(int index) {
    return register(index).read();
  }

  @Override
  public void write(int index, @Nullable Object value) {
    register(index).write(value);
  }

  @Unscheduled
  private RegisterField register(int index) {
    if (registers.get(index) == null) {
      registers.compareAndSet(index, null, create.apply(index));
    }
    return requireNonNull(registers.get(index));
  }
}
