package dev.stepwise.internal.cli;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a specification class that calls {@code System.exit} from ending the check with its status.
 */
final class ExitGuard implements Runnable {
  private final Thread main = Thread.currentThread();
  private volatile boolean exiting;
  private volatile boolean holding;

  ExitGuard() {
    Runtime.getRuntime().addShutdownHook(new Thread(this, "stepwise-exit-guard"));
  }

  void exit(int status) {
    exiting = true;
    if (holding) {
      Runtime.getRuntime().halt(status);
    }
    System.exit(status);
  }

  /**
   * Holds up the shutdown for good if code asked for it. A signal does not pass through Runtime.
   */
  @Override
  public void run() {
    holding =
        !exiting
            && Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(
                    frame ->
                        frame.getClassName().equals("java.lang.Runtime")
                            && frame.getMethodName().equals("exit"));
    while (holding && main.isAlive()) {
      LockSupport.park();
    }
  }
}
