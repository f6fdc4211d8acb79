package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.jctools.maps.NonBlockingHashMapLong;

/** Classes that nobody wrote for Stepwise, each behind a few operations. */
public final class Libraries {
  private Libraries() {}

  public abstract static class OfQueue {
    private final Queue<Integer> queue;

    OfQueue(Queue<Integer> queue) {
      this.queue = queue;
    }

    @Operation
    public boolean offer(int value) {
      return queue.offer(value);
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }
  }

  public abstract static class OfMap {
    private final Map<Long, Integer> map;

    OfMap(Map<Long, Integer> map) {
      this.map = map;
    }

    @Operation
    public Integer put(long key, int value) {
      return map.put(key, value);
    }

    @Operation
    public Integer get(long key) {
      return map.get(key);
    }

    @Operation
    public Integer remove(long key) {
      return map.remove(key);
    }
  }

  public static final class Agrona extends OfQueue {
    Agrona() {
      super(new ManyToManyConcurrentArrayQueue<>(4));
    }
  }

  public static final class JcTools extends OfMap {
    public JcTools() {
      super(new NonBlockingHashMapLong<>());
    }
  }

  public static final class Linked extends OfQueue {
    public Linked() {
      super(new ConcurrentLinkedQueue<>());
    }
  }

  public static final class Bounded extends OfQueue {
    Bounded() {
      super(new ArrayBlockingQueue<>(2));
    }
  }

  public static final class Guarded extends OfQueue {
    Guarded() {
      super(new ArrayDeque<>());
    }

    @Override
    public synchronized boolean offer(int value) {
      return super.offer(value);
    }

    @Override
    public synchronized Integer poll() {
      return super.poll();
    }
  }

  public static final class Hashed extends OfMap {
    Hashed() {
      super(new ConcurrentHashMap<>());
    }
  }

  public static final class Sorted extends OfMap {
    Sorted() {
      super(new ConcurrentSkipListMap<>());
    }
  }

  public static final class Copying {
    private final List<Integer> list = new CopyOnWriteArrayList<>();

    @Operation
    public boolean add(Integer value) {
      return list.add(value);
    }

    @Operation
    public boolean remove(Integer value) {
      return list.remove(value);
    }

    @Operation
    public boolean contains(Integer value) {
      return list.contains(value);
    }
  }
}
