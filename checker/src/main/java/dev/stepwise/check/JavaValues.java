package dev.stepwise.check;

import dev.stepwise.internal.history.Values;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies a caller's value into the form in which the built-in models compare values. */
final class JavaValues {
  private JavaValues() {}

  static @Nullable Object copy(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(copy(key), copy(item)));
      return copy;
    } else if (value instanceof Collection<?> items) {
      List<@Nullable Object> copy = items.stream().map(JavaValues::copy).toList();
      return value instanceof Set<?> ? new LinkedHashSet<>(copy) : copy;
    } else if (value instanceof Optional<?> optional) {
      return copy(optional.orElse(null));
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> copy(Array.get(value, i)))
          .toList();
    }
    return Values.plain(value);
  }
}
