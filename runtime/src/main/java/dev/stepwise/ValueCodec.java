package dev.stepwise;

/**
 * Records the values of one class by content. An implementation has a constructor without
 * arguments, is thread-safe, and is named in {@link Shared#codecs}.
 *
 * @param <T> the class of the values
 */
public interface ValueCodec<T> {
  /** Returns the class whose instances, subclasses included, this codec handles. */
  Class<T> type();

  /** Returns a text that is the same for two values exactly when they are to count as equal. */
  String encode(T value);

  /** Rebuilds a value from its text, for replay against a specification class. */
  T decode(String text);
}
