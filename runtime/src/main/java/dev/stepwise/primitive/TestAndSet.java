package dev.stepwise.primitive;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A bit that starts clear and can only be set. */
@BaseObject
public final class TestAndSet {
  @SuppressWarnings("unused") // Accessed through SET.
  private volatile boolean set;

  /** Sets the bit and returns its previous value, so the first caller alone gets false. */
  @Operation
  public boolean testAndSet() {
    return (boolean) SET.getAndSet(this, true);
  }

  private static final VarHandle SET = Handles.field(MethodHandles.lookup(), "set", boolean.class);
}
