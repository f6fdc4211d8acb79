package dev.stepwise.register;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the registers that a construction is built from. */
public interface RegisterFactory {
  /** Returns a new register for processes 0 to {@code processes - 1}. */
  <T extends @Nullable Object> Register<T> create(int processes, T initial);

  /** Returns one new register for each process, all with the same initial value. */
  default <T extends @Nullable Object> List<Register<T>> onePerProcess(int processes, T initial) {
    return Stream.generate(() -> create(processes, initial)).limit(processes).toList();
  }

  /** Returns the factory of {@link HardwareRegister}s. */
  static RegisterFactory hardware() {
    return HardwareRegister::new;
  }
}
