package dev.stepwise.register;

import dev.stepwise.internal.support.SoleProcess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One register for each reader, all of which the writer writes. */
final class Copies<T extends @Nullable Object> {
  private final SoleProcess writer = new SoleProcess("writer");
  private final List<Register<T>> copies;

  Copies(int processes, T initial, RegisterFactory base) {
    copies = base.onePerProcess(processes, initial);
  }

  T read(int process) {
    return copies.get(process).read(process);
  }

  void write(int process, T value) {
    writer.check(process);
    for (int reader = 0; reader < copies.size(); reader++) {
      copies.get(reader).write(process, value);
    }
  }
}
