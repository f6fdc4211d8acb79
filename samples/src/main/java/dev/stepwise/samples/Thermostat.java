package dev.stepwise.samples;

import dev.stepwise.AsRegister;
import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.register.BoundedAtomicRegister;
import dev.stepwise.register.MultiReaderSafeRegister;
import dev.stepwise.register.RegularBit;
import dev.stepwise.register.SafeRegister;
import dev.stepwise.register.UnaryRegularRegister;
import java.util.stream.IntStream;

/**
 * One field on the whole tower of register constructions: an atomic register for several readers,
 * from bits that are only safe and have one reader each. Run it under the agent to have every layer
 * checked.
 */
@Shared(processes = 2, model = "register")
public final class Thermostat {
  /** What the thermostat is set to. */
  public enum Mode {
    OFF,
    HEAT,
    COOL
  }

  @AsRegister({
    BoundedAtomicRegister.class,
    UnaryRegularRegister.class,
    RegularBit.class,
    MultiReaderSafeRegister.class,
    SafeRegister.class
  })
  private volatile Mode mode = Mode.OFF;

  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1, singleThread = true)
  public void set(Mode wanted) {
    mode = wanted;
  }

  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public Mode get() {
    return mode;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Thermostat thermostat = new Thermostat();
    Thread display =
        new Thread(() -> IntStream.range(0, 100).forEach(i -> thermostat.get()), "display");
    display.start();
    for (int i = 0; i < 100; i++) {
      thermostat.set(Mode.values()[i % Mode.values().length]);
      thermostat.get();
    }
    display.join();
    System.out.println("the mode is " + thermostat.get());
  }
}
