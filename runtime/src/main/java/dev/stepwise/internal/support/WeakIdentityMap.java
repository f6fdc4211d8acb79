package dev.stepwise.internal.support;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A concurrent map that compares keys by reference, calls no method on them and lets them die. */
public final class WeakIdentityMap<V> {
  private final ConcurrentHashMap<Object, V> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> dead = new ReferenceQueue<>();

  public @Nullable V get(Object key) {
    return entries.get(new Query(key));
  }

  /** Adds the value unless the key has one, and returns the value that the key has afterwards. */
  public V putIfAbsent(Object key, V value) {
    for (Reference<?> stale = dead.poll(); stale != null; stale = dead.poll()) {
      entries.remove(stale);
    }
    V earlier = entries.putIfAbsent(new Key(key, dead), value);
    return earlier == null ? value : earlier;
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object key, ReferenceQueue<Object> dead) {
      super(key, dead);
      hash = System.identityHashCode(key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object referent = get();
      return this == other
          || (referent != null && other instanceof Key key && key.refersTo(referent));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Stands in for a key during a look-up, which is cheaper than a weak reference. */
  private record Query(Object key) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key stored && stored.refersTo(key);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(key);
    }
  }
}
