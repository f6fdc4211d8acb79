package dev.stepwise.internal.field;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.marker.FieldLayer;
import dev.stepwise.internal.support.Nullables;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import org.jspecify.annotations.Nullable;

/**
 * An {@code AsRegister} field, or one element of such an array. A sole writer is a process of its
 * own, after the readers, so that it keeps its number whichever slot its thread holds.
 */
@FieldLayer
@Shared(model = "register")
final class RegisterField {
  private final Slots slots;
  private final Register<@Nullable Object> register;
  private final @Nullable SoleThread soleWriter;
  private final @Nullable SoleThread soleReader;
  private final int readers;

  @SuppressWarnings("UnusedVariable") // The recorder takes the consistency from the arguments.
  RegisterField(
      String name,
      @Nullable Object initial,
      Consistency consistency,
      Sharing sharing,
      Slots slots,
      RegisterFactory stack) {
    this.slots = slots;
    soleWriter = sharing == Sharing.MULTI_WRITER ? null : new SoleThread(name, "writer");
    soleReader = sharing == Sharing.SINGLE_READER ? new SoleThread(name, "reader") : null;
    readers = soleReader == null ? slots.size() : 1;
    register = stack.create(soleWriter == null ? readers : readers + 1, Nullables.typed(initial));
  }

  @Operation(progress = Progress.WAIT_FREE)
  @Nullable Object read() {
    if (soleReader == null) {
      return slots.asProcess(register::read);
    }
    soleReader.check();
    return register.read(0);
  }

  @Operation(progress = Progress.WAIT_FREE)
  void write(@Nullable Object value) {
    if (soleWriter == null) {
      slots.asProcess(
          process -> {
            register.write(process, Nullables.typed(value));
            return process;
          });
    } else {
      soleWriter.check();
      register.write(readers, Nullables.typed(value));
    }
  }
}
