package dev.stepwise.contention;

import dev.stepwise.detector.FailureDetector;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;

/**
 * Makes an obstruction-free algorithm lock-free with Ω* (Guerraoui, Kapalka and Kouznetsov, The
 * Weakest Failure Detectors to Boost Obstruction-Freedom, Distributed Computing 2008). Of the
 * obstructed processes, only their leader goes on.
 */
public final class LeaderManager implements ContentionManager {
  private final FailureDetector detector;
  private final List<Register<Boolean>> contending;

  /** Creates the manager. */
  public LeaderManager(int processes, FailureDetector detector, RegisterFactory base) {
    Require.within(processes, 1, FailureDetector.MAX_PROCESSES, "the number of processes");
    this.detector = detector;
    contending = base.onePerProcess(processes, false);
  }

  @Override
  public void begin(int process) {}

  @Override
  public void contend(int process) {
    contending.get(process).write(process, true);
    while (detector.leader(process, contenders(process)) != process) {
      Backoff.giveWay();
    }
  }

  @Override
  public void finish(int process) {
    contending.get(process).write(process, false);
  }

  private int contenders(int process) {
    int contenders = 0;
    for (int other = 0; other < contending.size(); other++) {
      contenders |= contending.get(other).read(process) ? 1 << other : 0;
    }
    return contenders;
  }
}
