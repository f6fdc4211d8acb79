package dev.stepwise.internal.replay;

import dev.stepwise.ValueCodec;
import dev.stepwise.internal.history.Composite;
import dev.stepwise.internal.history.Opaque;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.history.Values;
import dev.stepwise.internal.support.Records;
import dev.stepwise.internal.value.Codecs;
import dev.stepwise.internal.value.ValueWriter;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns recorded values back into Java objects. */
final class Rebuilder {
  private final UserClasses classes;
  private final Codecs codecs;
  private final @Nullable Map<Object, Object> canonical;

  /**
   * Creates a rebuilder. A recording does not say whether two equal values were one object, so it
   * either always shares equal immutable values, or never does.
   */
  Rebuilder(UserClasses classes, Codecs codecs, boolean shareEqualValues) {
    this.classes = classes;
    this.codecs = codecs;
    canonical = shareEqualValues ? new HashMap<>() : null;
  }

  @Nullable Object[] all(List<?> values, @Nullable Object self) {
    @Nullable Object[] rebuilt = new Object[values.size()];
    Arrays.setAll(rebuilt, i -> rebuild(values.get(i), self));
    return rebuilt;
  }

  private @Nullable Object rebuild(@Nullable Object value, @Nullable Object self) {
    if (value == null || value == Special.THIS) {
      return value == null ? null : self;
    } else if (value instanceof Opaque opaque) {
      throw new CannotReplay(
          "an argument of class %s was not recorded by content and cannot be rebuilt; give it a ValueCodec, or use a built-in model"
              .formatted(opaque.type()));
    } else if (value instanceof Composite composite) {
      Object built = composite(composite, self);
      return built instanceof Record && isImmutable(composite) ? shared(composite, built) : built;
    } else if (value instanceof String text) {
      return canonical == null ? String.valueOf(text.toCharArray()) : text.intern();
    } else if (canonical == null && value instanceof Integer number) {
      return Integer.valueOf(number.intValue());
    } else if (canonical == null && value instanceof Long number) {
      return Long.valueOf(number.longValue());
    }
    return shared(value, value);
  }

  private Object shared(Object recorded, Object built) {
    return canonical == null ? built : canonical.computeIfAbsent(recorded, key -> built);
  }

  private boolean isImmutable(Composite composite) {
    return codecs.named(composite.type()) == null
        && !Values.isChangeable(Values.plain(composite))
        && composite.items().stream()
            .allMatch(
                item -> item instanceof Composite part ? isImmutable(part) : item != Special.THIS);
  }

  private Object composite(Composite value, @Nullable Object self) {
    try {
      ValueCodec<?> codec = codecs.named(value.type());
      if (codec != null) {
        return codec.decode(String.valueOf(value.items().get(0)));
      }
      List<@Nullable Object> items = Arrays.asList(all(value.items(), self));
      Object container = JdkContainers.build(value.type(), items);
      return container != null ? container : userValue(classes.find(value.type()), items);
    } catch (CannotReplay e) {
      throw e;
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new CannotReplay("the argument " + Values.show(value) + " cannot be rebuilt: " + e);
    }
  }

  private Object userValue(Class<?> type, List<@Nullable Object> items)
      throws ReflectiveOperationException {
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    } else if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equals(items.get(0)))
          .findAny()
          .orElseThrow();
    } else if (!type.isRecord()) {
      throw new CannotReplay("the class path has no codec for " + type.getName());
    }
    Object built = Records.constructor(classes.load(type.getName())).newInstance(items.toArray());
    List<@Nullable Object> kept = ValueWriter.components(built);
    if (kept == null || !Arrays.deepEquals(kept.toArray(), items.toArray())) {
      throw new CannotReplay(
          "the constructor of " + type.getName() + " changes its components; give it a ValueCodec");
    }
    return built;
  }
}
