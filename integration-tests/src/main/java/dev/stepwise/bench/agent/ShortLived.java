package dev.stepwise.bench.agent;

import dev.stepwise.samples.Invoices;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * Prints the live heap while a million shared objects are made, used and dropped. Run it with and
 * without the agent.
 */
public final class ShortLived {
  private static final int OBJECTS = 1_000_000;

  private ShortLived() {}

  public static void main(String[] arguments) {
    for (int made = 1; made <= OBJECTS; made++) {
      new Invoices().nextNumber();
      if (made % (OBJECTS / 5) == 0) {
        System.gc();
        new Invoices().nextNumber(); // The recorder forgets dead objects when it meets a new one.
        System.gc();
        System.out.printf(
            Locale.ROOT,
            "%,d objects: %.1f MB%n",
            made,
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
      }
    }
  }
}
