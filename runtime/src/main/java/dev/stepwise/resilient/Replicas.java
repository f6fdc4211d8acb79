package dev.stepwise.resilient;

import dev.stepwise.internal.support.SoleProcess;
import dev.stepwise.primitive.FailingRegister;
import dev.stepwise.primitive.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The t+1 copies of a register, of which t may crash. */
final class Replicas<T extends @Nullable Object> {
  /** A value, which may be null, and the copy that it was written to. */
  record Held<T extends @Nullable Object>(int copy, T value) {}

  private final SoleProcess writer = new SoleProcess("writer");
  private final SoleProcess reader = new SoleProcess("reader");
  private final List<FailingRegister<Held<T>>> copies = new ArrayList<>();

  Replicas(T initial, int faults) {
    for (Failure failure : Failure.CRASH.among(faults + 1, faults)) {
      copies.add(new FailingRegister<>(new Held<>(copies.size(), initial), failure));
    }
  }

  void write(int process, T value) {
    writer.check(process);
    for (int copy = 0; copy < copies.size(); copy++) {
      copies.get(copy).write(new Held<>(copy, value));
    }
  }

  /** Reads against the direction of the writer, so that a crash never uncovers an older value. */
  Held<T> readDownFrom(int process, int highest) {
    reader.check(process);
    Held<T> held = null;
    for (int copy = highest; held == null; copy--) {
      held = copies.get(copy).read();
    }
    return held;
  }
}
