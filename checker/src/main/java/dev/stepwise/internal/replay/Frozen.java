package dev.stepwise.internal.replay;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable image of an object graph. Two images are equal if the graphs have the same shape and
 * values, which gives any class the copying and the equality that a search needs.
 */
final class Frozen {
  /** The graph holds something that a copy would not keep. */
  static final class Uncopyable extends RuntimeException {
    Uncopyable() {
      super(null, null, false, false);
    }
  }

  /** A reference to the object with this number, counted in breadth-first order from the root. */
  record Link(int target) {}

  /** An object that all copies share. */
  record Constant(Object object) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant that && object == that.object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }
  }

  /** For each object its shape, and its fields or elements in an array. */
  final List<Shape> shapes = new ArrayList<>();

  final List<Object> contents = new ArrayList<>();
  private int weight;
  private int hash;

  /** Takes the image. The set holds the sentinels seen so far, and grows. */
  Frozen(Object root, Set<Shape> seen, Set<Object> sentinels) {
    List<Object> queue = new ArrayList<>(List.of(root));
    IdentityHashMap<Object, Link> links = new IdentityHashMap<>(8);
    links.put(root, new Link(0));
    Function<Object, Shape> shapeOf =
        object -> {
          Shape shape = Shape.of(object);
          if (seen.add(shape)) {
            sentinels.addAll(shape.sentinels);
          }
          return shape;
        };
    for (int i = 0; i < queue.size(); i++) {
      Object object = queue.get(i);
      Shape shape = shapeOf.apply(object);
      Object content = content(object, shape);
      if (content instanceof Object[] slots) {
        for (int slot = 0; slot < slots.length; slot++) {
          Object value = slots[slot];
          Shape.Kind kind = value == null ? Shape.Kind.VALUE : shapeOf.apply(value).kind;
          if (kind == Shape.Kind.CONSTANT
              || (kind != Shape.Kind.VALUE && sentinels.contains(value))) {
            slots[slot] = new Constant(value);
          } else if (kind != Shape.Kind.VALUE) {
            slots[slot] =
                links.computeIfAbsent(value, v -> new Link(queue.add(v) ? queue.size() - 1 : -1));
          }
        }
      }
      shapes.add(shape);
      contents.add(content);
      weight += 1 + Array.getLength(content);
    }
    hash = Arrays.deepHashCode(contents.toArray());
  }

  /** Returns the cost of a copy, in fields and elements. */
  int weight() {
    return weight;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frozen that
        && hash == that.hash
        && shapes.equals(that.shapes)
        && Arrays.deepEquals(contents.toArray(), that.contents.toArray());
  }

  @Override
  public int hashCode() {
    return hash;
  }

  static Object copyOfArray(Object array, Class<?> component) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(component, length);
    System.arraycopy(array, 0, copy, 0, length);
    return copy;
  }

  private static Object content(Object object, Shape shape) {
    if (shape.kind == Shape.Kind.FORBIDDEN || hasIdentityKey(object, shape)) {
      throw new Uncopyable();
    } else if (shape.kind == Shape.Kind.ARRAY) {
      return copyOfArray(
          object, object instanceof Object[] ? Object.class : shape.type.getComponentType());
    }
    @Nullable Object[] values = new Object[shape.fields.size()];
    Arrays.setAll(values, i -> Shape.read(shape.fields.get(i), object));
    return values;
  }

  /** A hash table would look for the copy of such a key in the wrong place. */
  private static boolean hasIdentityKey(Object object, Shape shape) {
    if (shape.type.getClassLoader() != null
        || !(object instanceof Map.Entry<?, ?> entry)
        || !shape.type.getName().contains("Hash")) {
      return false;
    }
    Shape key = entry.getKey() == null ? null : Shape.of(entry.getKey());
    return key != null && key.hashesByIdentity && key.kind != Shape.Kind.CONSTANT;
  }
}
