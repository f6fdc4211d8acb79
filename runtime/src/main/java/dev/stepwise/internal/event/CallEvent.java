package dev.stepwise.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** An operation is about to start. */
@Name(Format.PREFIX + "Call")
@Label("Call")
@Description("An operation is about to start")
@Category({"Stepwise", "History"})
@StackTrace(false)
public final class CallEvent extends Event {
  @Label("Ticket")
  @Description("The place in the order of all events")
  public long ticket;

  @Label("Caller")
  @Description("The identity of the thread")
  public long caller;

  @Label("Object")
  public long object;

  @Label("Site")
  public int site;

  @Label("Calling Site")
  @Description("0 if unknown")
  public int from;

  @Label("Enclosing Call")
  @Description("The ticket of the call that this one is a step of, or 0")
  public long parent;

  @Label("Operation")
  public @Nullable String operation;

  @Label("Arguments")
  public @Nullable String arguments;
}
