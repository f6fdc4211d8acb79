package dev.stepwise.it.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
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

  /** A reader looks beneath the wrappers, and can find half of a record there. */
  public static class Layered {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream data = new DataOutputStream(bytes);
    private final PrintStream lines = new PrintStream(bytes, true, UTF_8);

    @Operation
    public void write() throws IOException {
      data.writeByte(1);
      data.writeByte(2);
    }

    @Operation
    public void print() {
      lines.print("k");
      lines.print("v");
    }

    @Operation
    public int torn() {
      return bytes.size() % 2;
    }
  }

  /** It is right, because the reader takes its own monitor inside each call. */
  public static class SharedMonitor {
    private final StringReader reader = new StringReader("abcdef");

    @Operation
    public int two() throws IOException {
      synchronized (reader) {
        return reader.read() * 1000 + reader.read();
      }
    }

    @Operation
    public int one() throws IOException {
      return reader.read();
    }
  }

  /** Agrona's buffer fills and copies through Unsafe. */
  public static class Bulk {
    private final byte[] bytes = new byte[128];
    private final org.agrona.concurrent.UnsafeBuffer buffer =
        new org.agrona.concurrent.UnsafeBuffer(bytes);

    @Operation
    public void flash() {
      bytes[64] = 1;
      bytes[64] = 0;
    }

    @Operation
    public void flashAll() {
      buffer.setMemory(0, bytes.length, (byte) 1);
      buffer.setMemory(0, bytes.length, (byte) 0);
    }

    @Operation
    public byte get() {
      return bytes[64];
    }

    @Operation
    public byte copy() {
      byte[] copy = new byte[bytes.length];
      buffer.getBytes(0, copy);
      return copy[64];
    }
  }

  /** It decides nothing, which only more than k processes can show. */
  @Algorithm(id = "own-value", parameters = "k=3", oneShot = true)
  @Shared(model = "set-agreement")
  public static class OwnValue {
    public OwnValue(int processes, int k) {}

    @Operation
    public int propose(int process, int value) {
      return value;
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
