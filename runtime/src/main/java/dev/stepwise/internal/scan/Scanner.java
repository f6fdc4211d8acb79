package dev.stepwise.internal.scan;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the snapshot fields that one class declares, either the static ones or the others. */
public interface Scanner {
  /** Returns the fields, in the order of their components. */
  List<Field> fields();

  /** Returns their values at one instant. */
  List<@Nullable Object> scan(Object owner);
}
