package dev.stepwise.internal.agent;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.event.Format;
import dev.stepwise.internal.plan.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import jdk.jfr.Recording;

/** The recording that {@code file=} asks for. It has no size cap, and JFR writes it out at exit. */
final class OwnRecording {
  private static final byte[] JFR_MAGIC = {'F', 'L', 'R', 0};

  private final Path file;
  private final JdkInternals jdk;

  OwnRecording(Path file, JdkInternals jdk) {
    this.file = file.toAbsolutePath();
    this.jdk = jdk;
  }

  void start() {
    try {
      makeRoom();
      jdk.enlargeJfrBuffers();
      Recording recording = new Recording();
      recording.setName("stepwise");
      recording.enable("jdk.DataLoss");
      recording.setToDisk(true);
      recording.setDumpOnExit(true);
      recording.setDestination(file);
      recording.start();
      // The file stays empty until exit. If the JVM is killed, this says where the chunks are.
      Files.writeString(Format.partsPointer(file), System.getProperty("jdk.jfr.repository") + "\n");
    } catch (IOException e) {
      throw new Refusal("cannot record to " + file + ": " + e);
    }
  }

  void finished() {
    try {
      if (Files.size(file) == 0) {
        Console.error("JFR could not write " + file + "; is the disk full?");
      }
      Files.deleteIfExists(Format.partsPointer(file));
    } catch (IOException e) {
      Console.error("cannot finish " + file + ": " + e);
    }
  }

  /** Moves an earlier recording aside, and refuses to replace anything else. */
  private void makeRoom() throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    boolean unfinished = Files.exists(Format.partsPointer(file));
    if (!Files.exists(file)
        || (Files.isRegularFile(file) && Files.size(file) == 0 && !unfinished)) {
      return;
    }
    if (!Files.isRegularFile(file) || !(Files.size(file) == 0 || startsAsJfr())) {
      throw new Refusal(
          "cannot record to " + file + ": it exists and is no recording; name another file");
    }
    Path aside = file;
    for (int i = 1; Files.exists(aside); i++) {
      aside = file.resolveSibling(file.getFileName() + "." + i);
    }
    Files.move(file, aside);
    if (unfinished) {
      Files.move(Format.partsPointer(file), Format.partsPointer(aside));
    }
    Console.say("the earlier " + file.getFileName() + " is now " + aside.getFileName());
  }

  private boolean startsAsJfr() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(JFR_MAGIC.length), JFR_MAGIC);
    }
  }
}
