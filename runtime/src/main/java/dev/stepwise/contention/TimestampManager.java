package dev.stepwise.contention;

import dev.stepwise.detector.FailureDetector;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * Makes an obstruction-free algorithm wait-free with ◇P (Guerraoui, Kapalka and Kouznetsov,
 * Distributed Computing 2008). Obstructed processes take timestamps, and only the oldest that is
 * not suspected goes on. While one does, new operations queue up too, or short ones could obstruct
 * it for ever.
 */
public final class TimestampManager implements ContentionManager {
  private static final long NONE = 0;

  private final FailureDetector detector;
  private final Register<Boolean> contended;
  private final List<Register<Long>> timestamps;

  /** Creates the manager. */
  public TimestampManager(int processes, FailureDetector detector, RegisterFactory base) {
    Require.within(processes, 1, FailureDetector.MAX_PROCESSES, "the number of processes");
    this.detector = detector;
    contended = base.create(processes, false);
    timestamps = base.onePerProcess(processes, NONE);
  }

  @Override
  public void begin(int process) {
    if (contended.read(process)) {
      contend(process);
    }
  }

  @Override
  public void contend(int process) {
    contended.write(process, true);
    long own = timestamps.get(process).read(process);
    if (own == NONE) {
      for (int other = 0; other < timestamps.size(); other++) {
        own = Math.max(own, timestamps.get(other).read(process) + 1);
      }
      timestamps.get(process).write(process, own);
    }
    while (!isOldest(process, own)) {
      Backoff.giveWay();
    }
  }

  @Override
  public void finish(int process) {
    if (timestamps.get(process).read(process) != NONE) {
      timestamps.get(process).write(process, NONE);
      contended.write(process, false);
    }
  }

  private boolean isOldest(int process, long own) {
    int suspected = detector.suspected(process);
    for (int other = 0; other < timestamps.size(); other++) {
      long theirs = (suspected >> other & 1) == 0 ? timestamps.get(other).read(process) : NONE;
      if (theirs != NONE && (theirs < own || (theirs == own && other < process))) {
        return false;
      }
    }
    return true;
  }
}
