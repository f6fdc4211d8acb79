package dev.stepwise.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.jfr.Chunks;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that the command line names, and words what is wrong with them. */
final class Inputs {
  private Inputs() {}

  /** Returns a file, or all files in a folder and below it, without hidden ones. */
  static List<Path> expand(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> tree = Files.walk(path)) {
      List<Path> files =
          tree.filter(Files::isRegularFile).filter(file -> isInput(path, file)).sorted().toList();
      if (files.isEmpty()) {
        throw new BadInput("the folder holds no files");
      }
      return files;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  static void requireRecording(Path file) throws IOException {
    if (!Chunks.isRecording(file)) {
      throw new BadInput(
          (Files.size(file) == 0 ? "the file is empty" : "the file is not a JFR recording")
              + "; record one with -javaagent:stepwise.jar=file=run.jfr");
    }
  }

  /** Splits a class path as the {@code java} launcher does, with {@code dir/*} for its jars. */
  static List<Path> classpath(@Nullable String text, boolean mustExist) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : text == null ? new String[0] : text.split(File.pathSeparator, -1)) {
      boolean allJars =
          entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
      Path path =
          Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry).toAbsolutePath();
      if (!Files.exists(path)) {
        if (mustExist) {
          throw new BadInput("--classpath: " + entry + " does not exist");
        }
      } else if (allJars) {
        try (Stream<Path> files = Files.list(path)) {
          files
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
              .sorted()
              .forEach(entries::add);
        }
      } else {
        entries.add(path);
      }
    }
    return entries;
  }

  static String describe(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file: " + e.getMessage();
    } else if (e instanceof java.nio.file.AccessDeniedException) {
      return "permission denied: " + e.getMessage();
    } else if (e instanceof java.nio.file.FileAlreadyExistsException) {
      return e.getMessage() + " exists, and is not overwritten";
    }
    return String.valueOf(e.getMessage());
  }

  private static boolean isInput(Path folder, Path file) {
    for (Path part : folder.relativize(file)) {
      if (part.toString().startsWith(".")) {
        return false;
      }
    }
    return !file.toString().endsWith(".parts");
  }
}
