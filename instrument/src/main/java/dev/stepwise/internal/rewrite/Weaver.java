package dev.stepwise.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.classfile.ClassSource;
import dev.stepwise.internal.field.Plan;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.site.Level;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites classes ahead of time: it binds their annotated fields, and adds nothing that records.
 */
public final class Weaver {
  private final Rewriter rewriter;

  /** The source has the classes to weave, and those that they name. */
  public Weaver(ClassSource source, Map<Plan.Kind, List<String>> overrides) {
    Consumer<String> refuse =
        problem -> {
          throw new Refusal(problem);
        };
    rewriter =
        new Rewriter(
            source,
            new Settings(Level.OFF, overrides, name -> false, name -> false, site -> 0, refuse));
  }

  /** Returns the woven class, or null if it needs no change. */
  public byte @Nullable [] weave(byte[] bytes) {
    return rewriter.rewrite(bytes);
  }

  /**
   * Copies a jar or a folder to a new one of the same kind, and returns how many classes it has
   * changed. Nothing is written unless all can be woven.
   */
  public int weave(Path in, Path out) throws IOException {
    if (Files.exists(out) && !isEmptyFolder(out, in)) {
      throw new java.nio.file.FileAlreadyExistsException(out.toString());
    }
    Map<String, byte[]> woven = new TreeMap<>();
    try (FileSystem jar = Files.isDirectory(in) ? null : open(in)) {
      Path root = jar == null ? in : jar.getPath("/");
      List<Path> files = filesBelow(root);
      for (Path file : files) {
        byte[] bytes = file.toString().endsWith(".class") ? weaveFile(file) : null;
        if (bytes != null) {
          woven.put(root.relativize(file).toString(), bytes);
        }
      }
      if (jar != null
          && !woven.isEmpty()
          && files.stream().anyMatch(file -> file.toString().matches("/META-INF/[^/]+\\.SF"))) {
        throw new Refusal(in + " is signed; weave it first, and sign the result");
      }
      Files.createDirectories(jar == null ? out : requireNonNull(out.toAbsolutePath().getParent()));
      for (Path file : jar == null ? files : List.of(in)) {
        Path copy = jar == null ? out.resolve(root.relativize(file)) : out;
        Files.createDirectories(requireNonNull(copy.toAbsolutePath().getParent()));
        Files.copy(file, copy);
      }
    }
    try (FileSystem jar = Files.isDirectory(out) ? null : open(out)) {
      for (Map.Entry<String, byte[]> entry : woven.entrySet()) {
        Path file = jar == null ? out.resolve(entry.getKey()) : jar.getPath(entry.getKey());
        java.nio.file.attribute.FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, entry.getValue()), time);
      }
    }
    return woven.size();
  }

  private byte @Nullable [] weaveFile(Path file) throws IOException {
    try {
      return weave(Files.readAllBytes(file));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Refusal(file + " is no class file that this Stepwise can read: " + e.getMessage());
    }
  }

  private static FileSystem open(Path jar) throws IOException {
    try {
      return FileSystems.newFileSystem(jar);
    } catch (java.nio.file.ProviderNotFoundException | java.util.zip.ZipException e) {
      throw new IOException(jar + " is neither a folder nor a jar", e);
    }
  }

  private static boolean isEmptyFolder(Path out, Path in) throws IOException {
    return Files.isDirectory(in) && Files.isDirectory(out) && filesBelow(out).isEmpty();
  }

  private static List<Path> filesBelow(Path root) throws IOException {
    try (Stream<Path> tree = Files.walk(root)) {
      return tree.filter(Files::isRegularFile).toList();
    }
  }
}
