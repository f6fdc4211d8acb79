package dev.stepwise.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.format.Encodings;
import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.jfr.Chunks;
import dev.stepwise.internal.plan.Catalogue;
import dev.stepwise.internal.support.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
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

  /** Opens a recording, plain or gzipped. */
  static Chunks recording(Path file) throws IOException {
    if (Chunks.isRecording(file)) {
      return Chunks.open(file);
    }
    try (InputStream raw = Files.newInputStream(file)) {
      InputStream in = Encodings.unzip(raw);
      if (Chunks.startRecording(Encodings.peek(in))) {
        return Chunks.spool(in);
      }
    }
    throw new BadInput(
        (Files.size(file) == 0 ? "the file is empty" : "the file is not a JFR recording")
            + "; record one with -javaagent:stepwise.jar=file=run.jfr");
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
    if (e instanceof NoSuchFileException missing) {
      return "no such file: " + e.getMessage() + hintForFile(missing.getFile());
    } else if (e instanceof java.nio.file.AccessDeniedException) {
      return "permission denied: " + e.getMessage();
    } else if (e instanceof java.nio.file.FileAlreadyExistsException) {
      return e.getMessage() + " exists, and is not overwritten";
    }
    return String.valueOf(e.getMessage());
  }

  /** Words the advice for a class that is not on a class path. Often its package is missing. */
  static String hintForClass(String name, List<Path> classpath) {
    Map<String, String> bySimpleName = new TreeMap<>();
    try {
      for (Path entry : classpath) {
        for (String each : Catalogue.classesIn(entry)) {
          String full = each.replace('/', '.').replace('$', '.');
          bySimpleName.putIfAbsent(full.substring(full.lastIndexOf('.') + 1), full);
        }
      }
    } catch (IOException e) {
      return describe(e);
    }
    String guess = Spelling.nearest(name.replaceFirst(".*[.$/]", ""), bySimpleName.keySet());
    return guess == null
        ? "give its full name, and its jar or folder with --classpath"
        : "did you mean " + bySimpleName.get(guess) + "?";
  }

  private static String hintForFile(@Nullable String name) {
    File file = new File(String.valueOf(name)).getAbsoluteFile();
    String[] siblings = file.getParentFile() == null ? null : file.getParentFile().list();
    return siblings == null ? "" : Spelling.hint(file.getName(), new TreeSet<>(List.of(siblings)));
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
