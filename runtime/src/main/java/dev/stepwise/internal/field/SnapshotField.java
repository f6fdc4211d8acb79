package dev.stepwise.internal.field;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.marker.FieldLayer;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.snapshot.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code AsSnapshot} fields of an object, or the elements of one such array. */
@FieldLayer
@Shared(model = "snapshot")
final class SnapshotField implements Cells {
  private final Slots slots;
  private final Snapshot<@Nullable Object> snapshot;
  private final @Nullable AnyWriter anyWriter;

  @SuppressWarnings("UnusedVariable") // The recorder takes the name and consistency from here.
  SnapshotField(
      String name,
      List<@Nullable Object> initial,
      Consistency consistency,
      Sharing sharing,
      Slots slots,
      Implementations stack) {
    this.slots = slots;
    anyWriter = sharing == Sharing.MULTI_WRITER ? null : new AnyWriter(initial);
    snapshot =
        stack.snapshot(slots.size(), anyWriter == null ? initial : anyWriter.blank(slots.size()));
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public @Nullable Object read(int index) {
    return scan().get(index);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int index, @Nullable Object value) {
    slots.asProcess(
        process -> {
          if (anyWriter == null) {
            snapshot.update(process, index, Nullables.typed(value));
          } else {
            Object row = anyWriter.write(snapshot.scan(process), process, index, value);
            snapshot.update(process, process, row);
          }
          return process;
        });
  }

  @Operation(progress = Progress.WAIT_FREE)
  List<@Nullable Object> scan() {
    List<@Nullable Object> scanned = slots.asProcess(snapshot::scan);
    return anyWriter == null ? scanned : anyWriter.values(scanned);
  }
}
