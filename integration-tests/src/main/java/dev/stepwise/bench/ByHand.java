package dev.stepwise.bench;

import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The baseline: a register and a write-once field as one would write them without Stepwise. */
final class ByHand {
  private volatile int number;

  @SuppressWarnings("UnusedVariable") // Accessed through TEXT.
  private volatile @Nullable String text;

  @SuppressWarnings("UnusedVariable") // Accessed through OWNER.
  private volatile @Nullable String owner;

  int writeAndRead(int value) {
    number = value;
    return number;
  }

  String writeAndRead(String value) {
    TEXT.setVolatile(this, value);
    return (String) TEXT.getVolatile(this);
  }

  String propose(String value) {
    String earlier = (String) OWNER.compareAndExchange(this, null, value);
    return earlier == null ? value : earlier;
  }

  boolean claim(String value) {
    return OWNER.compareAndSet(this, null, value);
  }

  private static final VarHandle TEXT = Handles.field(MethodHandles.lookup(), "text", String.class);
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", String.class);
}
