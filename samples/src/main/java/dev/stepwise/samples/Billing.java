package dev.stepwise.samples;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Two clerks write invoices until they have given out a number twice. */
public final class Billing {
  private static final int MOST_INVOICES = 1_000_000;

  private Billing() {}

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    Invoices invoices = new Invoices();
    Set<Integer> written = ConcurrentHashMap.newKeySet();
    AtomicBoolean clash = new AtomicBoolean();
    Threads.run(
        "clerk",
        2,
        clerk -> {
          while (!clash.get() && written.size() < MOST_INVOICES) {
            if (!written.add(invoices.nextNumber())) {
              clash.set(true);
            }
          }
        });
    System.out.println("wrote " + written.size() + " invoices");
  }
}
