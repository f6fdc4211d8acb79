package dev.stepwise.internal.jfr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads JFR's compressed numbers and strings from a chunk. */
final class Bytes {
  private static final int NULL = 0;
  private static final int EMPTY = 1;
  private static final int POOLED = 2;
  private static final int UTF8 = 3;
  private static final int CHARS = 4;
  private static final int LATIN1 = 5;

  int position;
  private final ByteBuffer data;
  private final int limit;

  Bytes(ByteBuffer data, int position) {
    this.data = data;
    limit = data.limit();
    this.position = position;
  }

  int next() {
    return data.get(position++);
  }

  /** Reads seven bits a byte, low bits first, and all eight of a ninth byte. */
  long number() {
    long word = position + Long.BYTES <= limit ? Long.reverseBytes(data.getLong(position)) : -1;
    long ends = ~word & 0x8080808080808080L;
    if (ends == 0) {
      return byteByByte();
    }
    // Keep the bytes up to the first without its top bit, and close the gaps in three doublings.
    position += (Long.numberOfTrailingZeros(ends) + 1) >>> 3;
    word &= (ends ^ (ends - 1)) & 0x7F7F7F7F7F7F7F7FL;
    word = (word & 0x007F007F007F007FL) | ((word & 0x7F007F007F007F00L) >>> 1);
    word = (word & 0x00003FFF00003FFFL) | ((word & 0x3FFF00003FFF0000L) >>> 2);
    return (word & 0x0FFFFFFFL) | ((word & 0x0FFFFFFF00000000L) >>> 4);
  }

  private long byteByByte() {
    long value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      int part = next();
      value |= (long) (part & 0x7F) << shift;
      if (part >= 0) {
        return value;
      }
    }
    return value | (long) next() << 56;
  }

  /** Reads how many things follow, each of which takes a byte at least. */
  int count() {
    long count = number();
    if (count < 0 || count > limit - position) {
      throw new IllegalArgumentException("a count of " + count + " at byte " + position);
    }
    return (int) count;
  }

  /** Reads a string. The pool gives the position of a pooled one, or 0 if it is lost. */
  @Nullable String string(java.util.function.LongToIntFunction pool) {
    int encoding = next();
    if (encoding == NULL || encoding == EMPTY) {
      return encoding == NULL ? null : "";
    } else if (encoding == POOLED) {
      int at = pool.applyAsInt(number());
      return at == 0 ? null : new Bytes(data, at).string(id -> 0);
    } else if (encoding == CHARS) {
      char[] chars = new char[count()];
      for (int i = 0; i < chars.length; i++) {
        chars[i] = (char) number();
      }
      return new String(chars);
    }
    byte[] bytes = new byte[count()];
    data.get(position, bytes);
    position += bytes.length;
    return new String(bytes, encoding == UTF8 ? UTF_8 : StandardCharsets.ISO_8859_1);
  }

  void skipString() {
    int encoding = next();
    if (encoding == POOLED) {
      number();
    } else if (encoding == CHARS) {
      for (int left = count(); left > 0; left--) {
        number();
      }
    } else if (encoding == UTF8 || encoding == LATIN1) {
      int length = count();
      position += length;
    } else if (encoding != NULL && encoding != EMPTY) {
      throw new IllegalArgumentException("an unknown string encoding at byte " + position);
    }
  }
}
