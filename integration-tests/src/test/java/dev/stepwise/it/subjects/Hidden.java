package dev.stepwise.it.subjects;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Objects whose state is reached through code that makes no steps of its own. */
@SuppressWarnings({"JdkObsolete", "UnusedVariable"})
public final class Hidden {
  private Hidden() {}

  /** A list holds an element for a moment, under a lock that the readers do not take. */
  public static class Flash {
    private record Box(List<String> list) {}

    private final List<String> list = new ArrayList<>();
    private final Box box = new Box(list);
    private final StringBuilder text = new StringBuilder();

    @Operation
    public synchronized void flash() {
      list.add("a");
      text.append('a');
      text.setLength(0);
      list.clear();
    }

    @Operation
    public String format() {
      return String.format("<%s>", list);
    }

    @Operation
    public String join() {
      return String.join(",", list);
    }

    @Operation
    public String boxed() {
      return box.toString();
    }

    @Operation
    public boolean blank() {
      return "".contentEquals(text);
    }
  }

  public static class Cloned implements Cloneable {
    private int left;
    private int right;

    @Operation
    public synchronized void raise() {
      left++;
      right++;
    }

    @Operation
    public int difference() throws CloneNotSupportedException {
      Cloned copy = (Cloned) super.clone();
      return copy.left - copy.right;
    }
  }

  public static class Views {
    private final byte[] bytes = new byte[4];

    @Operation
    public int next() {
      int old = ByteBuffer.wrap(bytes).asIntBuffer().get(0);
      ByteBuffer.wrap(bytes).putInt(0, old + 1);
      return old;
    }
  }

  public static class ByMethodHandle {
    private static int total;
    private int count;

    @Operation
    public int next() throws Throwable {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      int old = (int) lookup.findGetter(ByMethodHandle.class, "count", int.class).invokeExact(this);
      lookup.findSetter(ByMethodHandle.class, "count", int.class).invokeExact(this, old + 1);
      return old;
    }

    @Operation
    public int nextOfAll() throws Throwable {
      int old = total;
      MethodHandles.lookup()
          .findStaticSetter(ByMethodHandle.class, "total", int.class)
          .invokeExact(old + 1);
      return old;
    }
  }

  /** Each call is right if it is atomic, which it is not. */
  public static class Appending {
    final StringBuilder text = new StringBuilder();

    @Operation
    public void add() {
      text.append('a');
    }

    @Operation
    public int length() {
      return text.length();
    }
  }

  public static class LockedAppending {
    private final StringBuilder text = new StringBuilder();

    @Operation
    public synchronized int add() {
      return text.append('a').length();
    }
  }

  /** The buffer's own methods take the monitor that {@code flash} holds. */
  public static class ClientLocking {
    private final StringBuffer text = new StringBuffer();

    @Operation
    public void flash() {
      synchronized (text) {
        text.append('a').setLength(0);
      }
    }

    @Operation
    public int length() {
      return text.length();
    }
  }

  public static class LockingClaim {
    private final StringBuffer text = new StringBuffer();

    @Operation(progress = Progress.WAIT_FREE)
    public void add() {
      text.append('a');
    }
  }

  public static class Slots {
    private final ByteBuffer slots = ByteBuffer.allocate(3);

    @Operation
    public void set(int index) {
      slots.put(index, (byte) 1);
    }

    @Operation
    public byte get(int index) {
      return slots.get(index);
    }
  }

  /** It is correct, but no execution after the first starts with an empty log. */
  public static class StaticLog {
    private static final StringBuilder LOG = new StringBuilder();

    @Operation
    public synchronized void add() {
      LOG.append('a');
    }

    @Operation
    public synchronized int length() {
      return LOG.length();
    }
  }
}
