package dev.stepwise.internal.jfr;

import dev.stepwise.internal.event.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The readable chunks of a recording. The JDK's parser gives up on a truncated file and waits for
 * ever on an unfinished chunk, so such a recording is first copied into one that it can read.
 */
public final class Chunks implements AutoCloseable {
  private static final int MAGIC = 0x464C5200; // "FLR\0"
  private static final int HEADER = 68;
  private static final int SIZE_AT = 8;
  private static final int METADATA_AT = 24;
  private static final int STATE_AT = 64;
  private static final String KILLED =
      "the recording was never finished: the JVM was killed or still runs, so its last events are"
          + " missing; let the JVM exit by itself or by SIGTERM";

  private record Chunk(Path file, long offset, long size) {}

  private final List<Chunk> chunks = new ArrayList<>();
  private @Nullable String damage;
  private @Nullable Path readable;
  private boolean copied;

  private Chunks() {}

  /** Tells whether a file starts as a recording does, or is one that its JVM never wrote out. */
  public static boolean isRecording(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(Integer.BYTES);
      return start.length == Integer.BYTES
          ? ByteBuffer.wrap(start).getInt() == MAGIC
          : start.length == 0 && Files.exists(Format.partsPointer(file));
    }
  }

  public static Chunks open(Path file) throws IOException {
    Chunks result = new Chunks();
    if (Files.size(file) == 0) {
      for (Path part : parts(file)) {
        result.scan(part);
      }
      result.damage = KILLED;
    } else {
      result.scan(file);
    }
    if (result.damage == null) {
      result.readable = file;
    } else if (!result.chunks.isEmpty()) {
      result.copy();
    }
    return result;
  }

  /** Returns a file that the JDK can read, or null if no chunk is whole. */
  @Nullable Path readable() {
    return readable;
  }

  /** Returns what is wrong with the file and what to do about it, or null. */
  @Nullable String damage() {
    return damage;
  }

  @Override
  public void close() throws IOException {
    if (copied && readable != null) {
      Files.deleteIfExists(readable);
    }
  }

  /** Returns the chunk files that a killed JVM left in JFR's repository. */
  private static List<Path> parts(Path file) throws IOException {
    Path folder = Path.of(Files.readString(Format.partsPointer(file)).strip());
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(part -> part.toString().endsWith(".jfr")).sorted().toList();
    }
  }

  private void scan(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer header = ByteBuffer.allocate(HEADER);
      for (long offset = 0; offset < channel.size(); offset += header.getLong(SIZE_AT)) {
        boolean whole = channel.read(header.clear(), offset) == HEADER && header.getInt(0) == MAGIC;
        long size = header.getLong(SIZE_AT);
        long metadata = header.getLong(METADATA_AT);
        boolean unfinished = whole && header.get(STATE_AT) != 0;
        if (whole && size <= channel.size() - offset && metadata >= HEADER && metadata < size) {
          chunks.add(new Chunk(file, offset, size));
        } else if (!unfinished) {
          damage =
              String.format(
                  Locale.ROOT,
                  "the file is truncated or damaged after byte %,d, and only the whole chunks before"
                      + " that were read; copy or record it again",
                  offset);
          return;
        }
        if (unfinished) {
          damage = KILLED;
          return;
        }
      }
    }
  }

  private void copy() throws IOException {
    readable = Files.createTempFile("stepwise", ".jfr");
    copied = true;
    try (FileChannel out = FileChannel.open(readable, StandardOpenOption.WRITE)) {
      for (Chunk chunk : chunks) {
        long start = out.position();
        try (FileChannel in = FileChannel.open(chunk.file())) {
          for (long done = 0; done < chunk.size(); ) {
            long moved = in.transferTo(chunk.offset() + done, chunk.size() - done, out);
            if (moved == 0) {
              throw new IOException(chunk.file() + " shrank while it was read");
            }
            done += moved;
          }
        }
        out.write(ByteBuffer.allocate(1), start + STATE_AT); // Zero marks it as finished.
      }
    }
  }
}
