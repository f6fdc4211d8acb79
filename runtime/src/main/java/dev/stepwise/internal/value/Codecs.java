package dev.stepwise.internal.value;

import dev.stepwise.ValueCodec;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The codecs that a class declares. */
public final class Codecs {
  /** No codecs. */
  public static final Codecs NONE = new Codecs(List.of());

  private final List<ValueCodec<?>> codecs;

  private Codecs(List<ValueCodec<?>> codecs) {
    this.codecs = codecs;
  }

  /** Instantiates the named codec classes. */
  public static Codecs load(List<String> classNames, @Nullable ClassLoader loader) {
    List<ValueCodec<?>> codecs = new ArrayList<>();
    for (String name : classNames) {
      try {
        Constructor<?> constructor =
            Class.forName(name, false, loader)
                .asSubclass(ValueCodec.class)
                .getDeclaredConstructor();
        constructor.setAccessible(true);
        codecs.add((ValueCodec<?>) constructor.newInstance());
      } catch (ReflectiveOperationException | ClassCastException e) {
        throw new IllegalArgumentException(
            "the codec " + name + " cannot be built without arguments: " + e, e);
      }
    }
    return new Codecs(codecs);
  }

  /** Returns the codec for the class of that name, or null. */
  public @Nullable ValueCodec<?> named(String className) {
    return codecs.stream().filter(c -> c.type().getName().equals(className)).findAny().orElse(null);
  }

  @Nullable ValueCodec<?> of(Object value) {
    for (ValueCodec<?> codec : codecs) {
      if (codec.type().isInstance(value)) {
        return codec;
      }
    }
    return null;
  }
}
