package dev.stepwise.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Range;
import dev.stepwise.internal.classfile.Attributes;
import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.ClassSource;
import dev.stepwise.internal.field.Plan;
import dev.stepwise.internal.support.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;

/** Finds algorithms by their ids. */
public final class Catalogue {
  private static final String INDEX = "/META-INF/stepwise/algorithms";

  private Catalogue() {}

  /** Reads the entries from their class files, so that none is loaded before it is rewritten. */
  public static List<Implementation> builtIn(ClassIndex index) {
    try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream(INDEX))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(name -> Implementation.read(index, name))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the built-in entries, and then the {@code Algorithm} classes on a class path. */
  public static List<Implementation> with(List<Path> classpath) throws IOException {
    try (URLClassLoader loader = ClassSource.loaderOf(classpath)) {
      ClassIndex index = new ClassIndex(ClassSource.of(loader));
      Map<String, Implementation> entries = new LinkedHashMap<>();
      builtIn(index).forEach(entry -> entries.put(entry.className(), entry));
      for (Path entry : classpath) {
        for (String name : classesIn(entry)) {
          ClassNode outline = index.outline(name);
          if (outline != null
              && Attributes.find(outline.visibleAnnotations, Algorithm.class) != null) {
            entries.computeIfAbsent(name.replace('/', '.'), key -> Implementation.read(index, key));
          }
        }
      }
      return List.copyOf(entries.values());
    }
  }

  /**
   * Returns the classes of an entry and of the registers after it, as in {@code a/b}. They need not
   * fit. The entry keeps any parameters that it has in brackets.
   */
  public static List<String> stack(List<Path> classpath, String ids) throws IOException {
    List<Implementation> known = with(classpath);
    List<String> classes = new ArrayList<>();
    Implementation above = null;
    for (String part : ids.split("/", -1)) {
      String id = above == null ? part.replaceFirst("\\(.*", "") : part;
      Implementation entry =
          known.stream()
              .filter(e -> e.id().equals(id))
              .findAny()
              .orElseThrow(
                  () ->
                      new Refusal(
                          "there is no algorithm \"%s\"%s; list shows them%s"
                              .formatted(
                                  id,
                                  Spelling.hint(id, ids(known)),
                                  classpath.isEmpty() ? ", and --classpath adds more" : "")));
      if (above != null && (entry.kind() != Plan.Kind.REGISTER || !above.takesBase())) {
        throw new Refusal(above.id() + " cannot be built on " + id);
      }
      classes.add(entry.className() + part.substring(id.length()));
      above = entry;
    }
    return classes;
  }

  public static List<String> ids(List<Implementation> entries) {
    return entries.stream().map(Implementation::id).toList();
  }

  /** Returns the internal names of the classes in a jar or a folder. */
  public static List<String> classesIn(Path entry) throws IOException {
    try (java.nio.file.FileSystem jar =
        Files.isDirectory(entry) ? null : java.nio.file.FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        return files
            .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
            .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
            .map(name -> name.substring(0, name.length() - ".class".length()))
            .sorted()
            .toList();
      }
    } catch (java.nio.file.ProviderNotFoundException e) {
      throw new IOException(entry + " is neither a folder nor a jar", e);
    }
  }

  /**
   * Resolves an agent option such as {@code a/b/c} to class names. A name with a dot is a class.
   *
   * @throws Refusal if an id is unknown or the stack does not fit together
   */
  public static List<String> resolve(
      ClassIndex index, Plan.Kind kind, String stack, boolean allowWeak) {
    List<Implementation> known = builtIn(index).stream().filter(e -> e.kind() == kind).toList();
    List<Implementation> chosen = new ArrayList<>();
    for (String id : stack.split("/", -1)) {
      Optional<Implementation> entry = known.stream().filter(e -> e.id().equals(id)).findAny();
      if (entry.isEmpty() && !id.contains(".")) {
        throw new Refusal(Spelling.notAmong(id, ids(known)));
      }
      chosen.add(entry.orElseGet(() -> Implementation.read(index, id)));
    }
    Stacks.check(kind, chosen, 1, allowWeak);
    Stacks.checkRange(chosen, Range.BIT, "");
    return chosen.stream().map(Implementation::className).toList();
  }
}
