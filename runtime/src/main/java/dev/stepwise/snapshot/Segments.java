package dev.stepwise.snapshot;

import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The registers of a snapshot object, one per component. */
final class Segments<T extends @Nullable Object> {
  private final List<Register<Segment<T>>> registers;

  Segments(int processes, List<T> initial, RegisterFactory base) {
    registers = initial.stream().map(v -> base.create(processes, new Segment<>(0, v))).toList();
  }

  /** Creates registers for a snapshot in which process i alone updates component i. */
  static <T extends @Nullable Object> Segments<T> singleWriter(
      int processes, List<T> initial, RegisterFactory base) {
    requireOneEach(processes, initial);
    return new Segments<>(processes, initial, base);
  }

  static void requireOneEach(int processes, List<?> initial) {
    if (initial.size() != processes) {
      throw new IllegalArgumentException(
          "a single-writer snapshot has one component per process, not %s for %s"
              .formatted(initial.size(), processes));
    }
  }

  static void requireOwn(int process, int component) {
    if (process != component) {
      throw new IllegalArgumentException(
          "process %s may update only its own component, not %s".formatted(process, component));
    }
  }

  void write(int process, int component, Segment<T> segment) {
    registers.get(component).write(process, segment);
  }

  Segment<T> read(int process, int component) {
    return registers.get(component).read(process);
  }

  /** Reads the registers one after another. */
  List<Segment<T>> collect(int process) {
    List<Segment<T>> collected = new ArrayList<>(registers.size());
    for (Register<Segment<T>> register : registers) {
      collected.add(register.read(process));
    }
    return collected;
  }

  /** Tells whether two collects saw the same numbers and the identical values. */
  static <T extends @Nullable Object> boolean same(List<Segment<T>> a, List<Segment<T>> b) {
    for (int i = 0; i < a.size(); i++) {
      if (a.get(i).sequence() != b.get(i).sequence() || a.get(i).value() != b.get(i).value()) {
        return false;
      }
    }
    return true;
  }

  static <T extends @Nullable Object> List<T> values(List<Segment<T>> collected) {
    List<T> values = new ArrayList<>(collected.size());
    for (int i = 0; i < collected.size(); i++) {
      values.add(collected.get(i).value());
    }
    return Collections.unmodifiableList(values);
  }
}
