package dev.stepwise.bench;

import dev.stepwise.AsConsensus;
import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The object that the agent rewrites. */
@Shared
final class Annotated {
  /** The steps in one long operation, over which its call and return events are spread. */
  private static final int STEPS = Paired.BATCH;

  @AsRegister private volatile int number;
  @AsRegister private volatile String text = "a short text";

  @AsConsensus
  @SuppressWarnings("UnusedVariable") // Accessed through OWNER.
  private volatile @Nullable String owner;

  private volatile int plain = 42;

  @Operation
  int writeAndRead(int value) {
    number = value;
    return number;
  }

  @Operation
  boolean claim(String value) {
    return OWNER.compareAndSet(this, null, value);
  }

  @Operation
  int readPlain() {
    int sum = 0;
    for (int i = 0; i < STEPS; i++) {
      sum += plain;
    }
    return sum;
  }

  @Operation
  int readRegister() {
    int sum = 0;
    for (int i = 0; i < STEPS; i++) {
      sum += number;
    }
    return sum;
  }

  @Operation
  int readReference() {
    int sum = 0;
    for (int i = 0; i < STEPS; i++) {
      sum += text.length();
    }
    return sum;
  }

  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", String.class);
}
