package dev.stepwise.bench;

import dev.stepwise.internal.event.CallEvent;
import dev.stepwise.internal.event.ReturnEvent;
import dev.stepwise.internal.event.StepEvent;
import jdk.jfr.Recording;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A benchmark that runs while JFR records to disk. */
public abstract class Recorded extends Defaults {
  /** The buffers that the agent gives its own recording. */
  static final String BUFFERS = "-XX:FlightRecorderOptions:memorysize=256m";

  private static final long DISK_BYTES = 256 << 20;

  private final Recording recording = new Recording();
  private long ticket;

  @Setup
  public void start() {
    recording.setMaxSize(DISK_BYTES);
    recording.start();
  }

  @TearDown
  public void stop() {
    recording.close();
  }

  /** Commits a step's event directly, with values that take the same number of bytes. */
  final void commitBareStep(boolean register, @Nullable String references) {
    StepEvent event = new StepEvent();
    event.opened = register ? ++ticket : 0;
    event.ticket = ++ticket;
    event.caller = 1;
    event.call = ticket - 1;
    event.site = 7;
    event.access = "read Annotated.plain at Annotated.java:42";
    event.object = 2;
    event.result = 42;
    event.references = references;
    event.commit();
  }

  /** Commits the two events of an operation directly. */
  final void commitBareOperation() {
    CallEvent call = new CallEvent();
    call.ticket = ++ticket;
    call.caller = 1;
    call.object = 2;
    call.site = 7;
    call.operation = "Annotated.writeAndRead";
    call.arguments = "42";
    call.commit();
    ReturnEvent exit = new ReturnEvent();
    exit.ticket = ++ticket;
    exit.call = call.ticket;
    exit.steps = 2;
    exit.result = "42";
    exit.commit();
  }
}
