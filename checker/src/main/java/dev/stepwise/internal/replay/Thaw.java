package dev.stepwise.internal.replay;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a live object graph from an image. */
final class Thaw {
  private final Frozen image;
  private final @Nullable Object[] objects;

  private Thaw(Frozen image) {
    this.image = image;
    objects = new Object[image.shapes.size()];
  }

  /** Returns the root of a new graph, or throws {@link Frozen.Uncopyable}. */
  static Object copyOf(Frozen image) {
    try {
      return new Thaw(image).run();
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new Frozen.Uncopyable();
    }
  }

  /**
   * A record's constructor may look into its components, so they are filled first if they can be.
   */
  private Object run() throws ReflectiveOperationException {
    boolean anyBuilt = false;
    for (int i = 0; i < objects.length; i++) {
      anyBuilt |= image.shapes.get(i).kind == Shape.Kind.BUILT;
      objects[i] = allocate(image.shapes.get(i), image.contents.get(i));
    }
    fillAll();
    if (anyBuilt) {
      for (int i = objects.length - 1; i >= 0; i--) {
        build(i);
      }
      fillAll();
    }
    return requireNonNull(objects[0]);
  }

  private static @Nullable Object allocate(Shape shape, Object content) {
    return switch (shape.kind) {
      case BUILT -> null;
      case ARRAY ->
          content instanceof Object[] slots
              ? Array.newInstance(shape.type.getComponentType(), slots.length)
              : Frozen.copyOfArray(content, shape.type.getComponentType());
      case PLAIN -> shape.allocate();
      default -> throw new Frozen.Uncopyable();
    };
  }

  private void fillAll() throws IllegalAccessException {
    for (int i = 0; i < objects.length; i++) {
      Shape shape = image.shapes.get(i);
      if (shape.kind != Shape.Kind.BUILT && image.contents.get(i) instanceof Object[] slots) {
        for (int slot = 0; slot < slots.length; slot++) {
          if (objects[i] instanceof Object[] array) {
            array[slot] = resolve(slots[slot]);
          } else {
            shape.fields.get(slot).set(objects[i], resolve(slots[slot]));
          }
        }
      }
    }
  }

  /** Builds a record after the records that it holds, without recursion, as chains may be long. */
  private void build(int first) throws ReflectiveOperationException {
    Deque<Integer> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      int index = waiting.peek();
      if (objects[index] != null) {
        waiting.pop();
        continue;
      }
      Object[] slots = (Object[]) image.contents.get(index);
      int before = waiting.size();
      for (Object slot : slots) {
        if (slot instanceof Frozen.Link link && objects[link.target()] == null) {
          waiting.push(link.target());
        }
      }
      if (waiting.size() == before) {
        objects[index] = construct(image.shapes.get(index), slots);
      }
    }
  }

  private Object construct(Shape shape, Object[] slots) throws ReflectiveOperationException {
    @Nullable Object[] values = Arrays.stream(slots).map(this::resolve).toArray();
    Object built = shape.build(values);
    for (int i = 0; i < values.length; i++) {
      Object kept = Shape.read(shape.fields.get(i), built);
      if (slots[i] instanceof Frozen.Link ? kept != values[i] : !Objects.equals(kept, values[i])) {
        throw new Frozen.Uncopyable();
      }
    }
    return built;
  }

  private @Nullable Object resolve(@Nullable Object slot) {
    if (slot instanceof Frozen.Link link) {
      return objects[link.target()];
    }
    return slot instanceof Frozen.Constant constant ? constant.object() : slot;
  }
}
