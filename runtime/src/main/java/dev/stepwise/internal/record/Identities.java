package dev.stepwise.internal.record;

import dev.stepwise.internal.support.ClassNames;
import dev.stepwise.internal.support.WeakIdentityMap;
import dev.stepwise.internal.value.ValueWriter;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Numbers objects from 1. Unlike identity hash codes, the numbers cannot collide. */
final class Identities implements ToLongFunction<Object> {
  private static final int MAX_TEXT = 48;

  private final WeakIdentityMap<Identity> known = new WeakIdentityMap<>();
  private final AtomicLong issued = new AtomicLong();

  /** Returns a faster way to look identities up, for one thread. */
  WeakIdentityMap<Identity>.Cache forOneThread() {
    return known.new Cache(this::next);
  }

  private Identity next() {
    return new Identity(issued.incrementAndGet());
  }

  @Override
  public long applyAsLong(Object object) {
    Identity identity = known.get(object);
    return (identity != null ? identity : known.putIfAbsent(object, next())).number;
  }

  long issued() {
    return issued.get();
  }

  /** Gives an identity its short text for steps: immutable content, or class and number. */
  Identity withText(Object object, Identity identity) {
    if (identity.text == null) {
      identity.text = describe(object, true);
    }
    return identity;
  }

  private String describe(@Nullable Object object, boolean withComponents) {
    if (object == null) {
      return "null";
    } else if (object instanceof String string) {
      String start = string.length() > MAX_TEXT ? string.substring(0, MAX_TEXT) + "..." : string;
      return ValueWriter.quote(start, new StringBuilder()).toString();
    } else if (object instanceof Enum<?> constant) {
      return constant.name();
    } else if (ValueWriter.isScalar(object) && !(object instanceof Character)) {
      return object.toString();
    } else if (object instanceof Character c) {
      return describe(c.toString(), false);
    }
    String name = ClassNames.simple(object.getClass().getTypeName());
    List<@Nullable Object> components = withComponents ? ValueWriter.components(object) : null;
    if (components == null) {
      return name + "#" + applyAsLong(object);
    }
    StringJoiner text = new StringJoiner(", ", name + "#" + applyAsLong(object) + "(", ")");
    for (Object component : components) {
      if (text.length() > MAX_TEXT) {
        return text.add("...").toString();
      }
      text.add(describe(component, false));
    }
    return text.toString();
  }
}
