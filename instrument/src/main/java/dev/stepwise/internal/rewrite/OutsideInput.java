package dev.stepwise.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.Code;
import dev.stepwise.internal.classfile.Flow;
import dev.stepwise.internal.plan.Nest;
import dev.stepwise.internal.support.ClassNames;
import dev.stepwise.internal.support.RuntimePackages;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the instructions that give an operation input other than its arguments and its object. */
final class OutsideInput {
  private static final int MAX_DEPTH = 4;
  private static final Pattern AMBIENT_CALL =
      Pattern.compile(
          "java/lang/System\\.(nanoTime|currentTimeMillis|identityHashCode|getProperty|getenv)\\(.*"
              + "|java/lang/(Runtime\\.availableProcessors|Integer\\.getInteger|Long\\.getLong|Boolean\\.getBoolean)\\(.*"
              + "|java/lang/Thread\\.(interrupted|isInterrupted)\\(.*"
              + "|java/lang/(Math\\.random|\\w*ThreadLocal\\.get|ScopedValue\\.\\w+)\\(.*"
              + "|java/(util|security)/[\\w/]*Random\\w*\\.(next|ints|longs|doubles).*"
              + "|java/util/(UUID\\.randomUUID|Collections\\.shuffle|Date\\.<init>\\(\\)).*"
              + "|java/time/(\\w+\\.now|Clock\\.(millis|instant))\\(.*"
              + "|java/nio/file/Files\\..*"
              + "|java/util/concurrent/[\\w/]+\\.\\w+\\(.*TimeUnit;\\).*");
  private static final Pattern CHANGEABLE =
      Pattern.compile(
          "Ljava/util/(concurrent/(?!.*Updater|locks/|TimeUnit).*|\\w*(List|Set|Map|Queue|Deque));");
  private static final Pattern HANDLE =
      Pattern.compile("Ljava/lang/(invoke/.*|Object;)|.*Updater;|.*Logger;");

  private final ClassIndex index;
  private final Predicate<String> observed;
  private final Map<String, Optional<String>> methods = new HashMap<>();

  /**
   * The predicate tells which classes report their own input, so that calls of them need no look.
   */
  OutsideInput(ClassIndex index, Predicate<String> observed) {
    this.index = index;
    this.observed = observed;
  }

  /** Names the input that an instruction takes, itself or in what it calls, or returns null. */
  @Nullable String at(Code code, AbstractInsnNode instruction) {
    return at(code, instruction, 0);
  }

  /** Tells whether an instruction restores the interrupt that a wait has consumed. */
  static boolean restoresInterrupt(Code code, AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        && call.owner.equals("java/lang/Thread")
        && call.name.equals("interrupt")
        && code.flow.origin(call, 0) instanceof MethodInsnNode origin
        && origin.name.equals("currentThread");
  }

  private @Nullable String at(Code code, AbstractInsnNode instruction, int depth) {
    if (instruction instanceof MethodInsnNode call) {
      boolean usesThread =
          call.owner.equals("java/lang/Thread")
              && call.name.equals("currentThread")
              && !code.flow.uses(call).stream()
                  .allMatch(use -> restoresInterrupt(code, use.instruction()));
      return usesThread ? "Thread.currentThread" : inCall(call.owner, call.name, call.desc, depth);
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      return Arrays.stream(site.bsmArgs)
          .flatMap(
              a ->
                  Stream.ofNullable(
                      a instanceof Handle to
                          ? inCall(to.getOwner(), to.getName(), to.getDesc(), depth)
                          : null))
          .findFirst()
          .orElse(null);
    }
    return instruction instanceof FieldInsnNode load && load.getOpcode() == Opcodes.GETSTATIC
        ? inStatic(code, load, depth)
        : null;
  }

  private @Nullable String inCall(String owner, String name, String descriptor, int depth) {
    if (ClassIndex.isJdk(owner)) {
      return AMBIENT_CALL.matcher(owner + "." + name + descriptor).matches()
          ? ClassNames.simple(owner) + "." + name
          : null;
    }
    boolean reportsItself =
        (depth == 0 && observed.test(owner)) || RuntimePackages.contain(owner.replace('/', '.'));
    return reportsItself ? null : inMethod(owner, name, descriptor, depth);
  }

  private @Nullable String inMethod(String owner, String name, String descriptor, int depth) {
    String key = owner + "." + name + descriptor;
    if (depth < MAX_DEPTH && methods.putIfAbsent(key, Optional.empty()) == null) {
      ClassNode type = index.withCode(owner);
      for (MethodNode method : type == null ? List.<MethodNode>of() : type.methods) {
        if (method.name.equals(name)
            && method.desc.equals(descriptor)
            && method.instructions.size() > 0) {
          Code code = new Code(requireNonNull(type), method);
          methods.put(
              key,
              code.instructions.stream()
                  .flatMap(i -> Stream.ofNullable(at(code, i, depth + 1)))
                  .findFirst());
        }
      }
    }
    return methods.getOrDefault(key, Optional.empty()).orElse(null);
  }

  private @Nullable String inStatic(Code code, FieldInsnNode load, int depth) {
    ClassIndex.FieldOf target = index.field(load.owner, load.name);
    if (target == null
        || code.isClassInitialiser()
        || (HANDLE.matcher(load.desc).matches() && isFinal(target.field()))
        || (target.field().access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)) != 0) {
      return null;
    }
    boolean changes =
        !isFinal(target.field())
            || Nest.isAnnotated(target.field())
            || CHANGEABLE.matcher(load.desc).matches()
            || (hasChangeableFields(load.desc)
                && code.flow.uses(load).stream().anyMatch(OutsideInput::looksInside))
            || inMethod(target.owner().name, "<clinit>", "()V", depth) != null;
    return changes
        ? "the static " + ClassNames.simple(target.owner().name) + "." + load.name
        : null;
  }

  private boolean hasChangeableFields(String descriptor) {
    ClassNode type =
        descriptor.startsWith("L")
            ? index.outline(Type.getType(descriptor).getInternalName())
            : null;
    return type != null
        && index.hierarchy(type).stream()
            .flatMap(level -> level.fields.stream())
            .anyMatch(
                field ->
                    (field.access & Opcodes.ACC_STATIC) == 0
                        && (!isFinal(field) || CHANGEABLE.matcher(field.desc).matches()));
  }

  /** A sentinel is only compared and stored. */
  private static boolean looksInside(Flow.Use use) {
    int opcode = use.instruction().getOpcode();
    return use.operand() == 0
        && (opcode == Opcodes.GETFIELD
            || opcode == Opcodes.INVOKEVIRTUAL
            || opcode == Opcodes.INVOKEINTERFACE);
  }

  private static boolean isFinal(FieldNode field) {
    return (field.access & Opcodes.ACC_FINAL) != 0;
  }
}
