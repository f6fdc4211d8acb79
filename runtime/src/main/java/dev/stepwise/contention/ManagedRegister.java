package dev.stepwise.contention;

import dev.stepwise.Operation;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import org.jspecify.annotations.Nullable;

/** A register before whose accesses a contention manager may make the caller wait. */
final class ManagedRegister<T extends @Nullable Object> implements Register<T> {
  private final Managed managed;
  private final Register<T> register;

  ManagedRegister(int processes, T initial, Managed managed, RegisterFactory base) {
    this.managed = managed;
    register = base.create(processes, initial);
  }

  @Override
  @Operation
  public T read(int process) {
    managed.step(process);
    return register.read(process);
  }

  @Override
  @Operation
  public void write(int process, T value) {
    managed.step(process);
    register.write(process, value);
  }
}
