package dev.stepwise.internal.plan;

import dev.stepwise.catalogue.Consistency;
import dev.stepwise.catalogue.Range;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.Declaration;
import dev.stepwise.internal.field.Plan;
import dev.stepwise.internal.support.Words;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * A register, snapshot or consensus class, or any other algorithm, as its class file describes it.
 *
 * @param kind what it can stand behind, or null if it implements none of the three interfaces
 * @param constructible whether it has a constructor that a field can call
 * @param takesBase whether that constructor takes the registers to build on
 */
public record Implementation(
    String className,
    Plan.@Nullable Kind kind,
    Declaration declaration,
    boolean constructible,
    boolean takesBase) {
  private static final String FACTORY = "Ldev/stepwise/register/RegisterFactory;";
  private static final Map<String, Plan.Kind> INTERFACES =
      Map.of(
          "dev/stepwise/register/Register", Plan.Kind.REGISTER,
          "dev/stepwise/snapshot/Snapshot", Plan.Kind.SNAPSHOT,
          "dev/stepwise/consensus/Consensus", Plan.Kind.CONSENSUS);

  /** Reads a class, or refuses if it is missing. */
  public static Implementation read(ClassIndex index, String className) {
    ClassNode outline = index.outline(className.replace('.', '/'));
    if (outline == null) {
      throw new Refusal("the class " + className + " was not found");
    }
    Plan.Kind kind =
        index.hierarchy(outline).stream()
            .flatMap(type -> Stream.ofNullable(INTERFACES.get(type.name)))
            .findFirst()
            .orElse(null);
    Declaration declaration = new Declaration(index, outline);
    String leading =
        "\\(I"
            + initialValue(kind)
            + "I".repeat(declaration.algorithm().strings("parameters").size());
    boolean takesBase = hasConstructor(outline, leading + FACTORY + "\\)V");
    boolean concrete = (outline.access & Opcodes.ACC_ABSTRACT) == 0;
    boolean constructible = concrete && (takesBase || hasConstructor(outline, leading + "\\)V"));
    return new Implementation(className, kind, declaration, constructible, takesBase);
  }

  public String id() {
    return declaration.label();
  }

  public Consistency consistency() {
    return declaration.algorithm().constant("consistency", Consistency.class);
  }

  public Sharing sharing() {
    return declaration.algorithm().constant("sharing", Sharing.class);
  }

  public Consistency baseConsistency() {
    return declaration.algorithm().constant("baseConsistency", Consistency.class);
  }

  public Sharing baseSharing() {
    return declaration.algorithm().constant("baseSharing", Sharing.class);
  }

  public Range range() {
    return declaration.algorithm().constant("range", Range.class);
  }

  public Range baseRange() {
    return declaration.algorithm().constant("baseRange", Range.class);
  }

  public int maxProcesses() {
    return declaration.algorithm().integer("maxProcesses");
  }

  /** Describes a guarantee in words, such as "regular single-writer". */
  public static String describe(Consistency consistency, Sharing sharing) {
    return Words.of(consistency) + " " + Words.of(sharing);
  }

  private static String initialValue(Plan.@Nullable Kind kind) {
    return kind == null ? "J?" : kind == Plan.Kind.CONSENSUS ? "" : "L[^;]+;";
  }

  private static boolean hasConstructor(ClassNode type, String descriptor) {
    return type.methods.stream()
        .anyMatch(m -> m.name.equals("<init>") && m.desc.matches(descriptor));
  }
}
