package dev.stepwise.samples;

import dev.stepwise.AsConsensus;
import dev.stepwise.AsRegister;
import dev.stepwise.AsSnapshot;
import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.Stepwise;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** An upload that one worker claims, and whose progress a monitor watches. */
@Shared(processes = 4)
@SuppressWarnings("UnusedVariable") // The scan reads the snapshot fields.
public final class Job {
  @AsRegister private volatile int priority;
  @AsSnapshot private volatile long sent;
  @AsSnapshot private volatile long acked;
  @AsConsensus private volatile @Nullable String owner;

  record Totals(long sent, long acked) {}

  /** Takes the job, unless another worker has. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public boolean claim(String worker) {
    return OWNER.compareAndSet(this, null, worker);
  }

  @Operation
  public @Nullable String owner() {
    return owner;
  }

  @Operation
  public int priority() {
    return priority;
  }

  @Operation
  public void setPriority(int value) {
    priority = value;
  }

  @Operation
  public void setSent(long packets) {
    sent = packets;
  }

  @Operation
  public void setAcked(long packets) {
    acked = packets;
  }

  /** Returns the packets under way. Two plain reads could give a negative number. */
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public long inFlight() {
    Totals totals = Stepwise.scan(this, Totals.class);
    return totals.sent() - totals.acked();
  }

  private static final VarHandle OWNER;

  static {
    try {
      OWNER = MethodHandles.lookup().findVarHandle(Job.class, "owner", String.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }
}
