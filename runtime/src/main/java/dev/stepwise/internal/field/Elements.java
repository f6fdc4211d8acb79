package dev.stepwise.internal.field;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.scan.Scans;
import dev.stepwise.internal.support.WeakIdentityMap;
import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Accesses to the elements of annotated arrays. An array is bound when its field is first loaded
 * after the constructor. Until then its elements are ordinary ones, and give the initial values.
 */
final class Elements {
  private static final WeakIdentityMap<Cells> BOUND = new WeakIdentityMap<>();

  private Elements() {}

  @Unscheduled
  static void bind(Object array, BoundField field, Slots slots) {
    Cells cells = BOUND.get(array);
    if (cells == null) {
      cells = BOUND.putIfAbsent(array, cells(array, field, slots));
    }
    if (cells instanceof SnapshotField snapshot) {
      Scans.register(array, snapshot::scan);
    }
  }

  static @Nullable Object read(Object array, int index) {
    checkIndex(array, index);
    Cells cells = BOUND.get(array);
    return cells == null ? Array.get(array, index) : cells.read(index);
  }

  static void write(Object array, int index, @Nullable Object value) {
    checkIndex(array, index);
    if (array instanceof Object[]
        && value != null
        && !array.getClass().getComponentType().isInstance(value)) {
      throw new ArrayStoreException(value.getClass().getName());
    }
    Cells cells = BOUND.get(array);
    if (cells != null) {
      cells.write(index, value);
    }
    Array.set(array, index, value);
  }

  private static Cells cells(Object array, BoundField field, Slots slots) {
    List<@Nullable Object> initial =
        IntStream.range(0, Array.getLength(array)).mapToObj(i -> Array.get(array, i)).toList();
    if (field.plan.kind() == Plan.Kind.SNAPSHOT) {
      return Bindings.snapshot(field, field.name + "[]", initial, slots);
    }
    return new RegisterCells(
        initial.size(),
        index ->
            Bindings.register(field, field.name + "[" + index + "]", initial.get(index), slots));
  }

  private static void checkIndex(Object array, int index) {
    int length = Array.getLength(array);
    if (index < 0 || index >= length) {
      throw new ArrayIndexOutOfBoundsException(
          "Index " + index + " out of bounds for length " + length);
    }
  }
}
