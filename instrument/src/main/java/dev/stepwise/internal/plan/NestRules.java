package dev.stepwise.internal.plan;

import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.Code;
import dev.stepwise.internal.classfile.Flow;
import dev.stepwise.internal.field.Plan;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Refuses the uses of annotated fields that a rewrite could not preserve. */
final class NestRules {
  private static final Set<Integer> HARMLESS_ON_ARRAY =
      Set.of(
          Opcodes.ARRAYLENGTH,
          Opcodes.IFNULL,
          Opcodes.IFNONNULL,
          Opcodes.MONITORENTER,
          Opcodes.MONITOREXIT);
  private static final Set<String> FILLERS = Set.of("fill", "setAll", "arraycopy");
  private static final Set<String> COPIERS = Set.of("clone", "copyOf", "copyOfRange", "toArray");
  private static final Set<Integer> BLANKS =
      Set.of(
          Opcodes.ACONST_NULL,
          Opcodes.ICONST_0,
          Opcodes.LCONST_0,
          Opcodes.FCONST_0,
          Opcodes.DCONST_0);

  private final ClassIndex index;
  private final Nest nest;
  private final HandleTable handles;
  private final Predicate<String> excluded;
  private final Set<String> faults = new LinkedHashSet<>();

  NestRules(ClassIndex index, Nest nest, HandleTable handles, Predicate<String> excluded) {
    this.index = index;
    this.nest = nest;
    this.handles = handles;
    this.excluded = excluded;
  }

  void check(List<Code> methods) {
    for (Code code : methods) {
      for (AbstractInsnNode instruction : code.instructions) {
        Access access = nest.accesses().at(code, instruction);
        if (access != null) {
          checkAccess(code, access);
        }
        if (instruction instanceof FieldInsnNode use) {
          checkHandle(code, use);
        }
      }
    }
    handles.strays().forEach(this::checkStray);
    if (!faults.isEmpty()) {
      throw new Refusal(String.join("\n", faults));
    }
  }

  private void checkAccess(Code code, Access access) {
    AnnotatedField field = nest.field(access.target());
    AbstractInsnNode at = access.instruction();
    if (field == null) {
      return;
    }
    if (excluded.test(code.owner.name)) {
      fault(field, code, at, "its nestmate " + code.owner.name.replace('/', '.') + " is excluded");
    } else if (field.isArray() && access.direct()) {
      checkArrayField(field, code, access);
    } else if (nest.accessed(access) == null || access.isRead()) {
      return;
    } else if (field.kind() == Plan.Kind.CONSENSUS) {
      checkConsensus(field, code, access);
    } else if (!access.verb().equals("write")) {
      fault(field, code, at, methodName(at) + " cannot be built from reads and writes");
    }
  }

  private void checkConsensus(AnnotatedField field, Code code, Access access) {
    AbstractInsnNode at = access.instruction();
    if (access.isCas()) {
      if (!code.flow.origins(at, access.firstValue()).stream().allMatch(o -> isBlank(code, o))) {
        fault(field, code, at, "a proposal must expect the constant null, 0 or false");
      }
    } else if (!access.verb().equals("write")) {
      fault(field, code, at, methodName(at) + " would change a write-once field");
    } else if (!initialises(field, code, access)) {
      fault(field, code, at, "a plain store would change a write-once field; use compareAndSet");
    }
  }

  private void checkArrayField(AnnotatedField field, Code code, Access access) {
    AbstractInsnNode at = access.instruction();
    if (!(at instanceof FieldInsnNode)) {
      fault(field, code, at, "a handle must reach the elements, not the array field itself");
    } else if (access.isRead()) {
      for (Flow.Use use : code.flow.uses(at)) {
        if (!keepsArray(code, use) && !(initialises(field, code, access) && fills(use))) {
          fault(field, code, use.instruction(), "the array escapes; index it or Stepwise.scan it");
        }
      }
    } else if (!initialises(field, code, access)) {
      fault(field, code, at, "the array is replaced outside the constructor");
    } else if (!code.flow.origins(at, access.firstValue()).stream()
        .allMatch(o -> isFresh(code, o, at))) {
      fault(field, code, at, "the array escapes, as it is not a new one; store a clone");
    }
  }

  private boolean keepsArray(Code code, Flow.Use use) {
    AbstractInsnNode user = use.instruction();
    if (user instanceof MethodInsnNode call && call.owner.equals("dev/stepwise/Stepwise")) {
      return true;
    }
    Access access = nest.accesses().at(code, user);
    return HARMLESS_ON_ARRAY.contains(user.getOpcode())
        || (access != null && nest.accessed(access) != null && use.operand() == access.skipped());
  }

  /** Tells whether an array is new, and is given to nothing but the field. */
  private static boolean isFresh(Code code, AbstractInsnNode origin, AbstractInsnNode store) {
    int opcode = origin.getOpcode();
    boolean made =
        opcode == Opcodes.NEWARRAY
            || opcode == Opcodes.ANEWARRAY
            || opcode == Opcodes.MULTIANEWARRAY
            || (origin instanceof MethodInsnNode call && COPIERS.contains(call.name));
    return made
        && code.flow.uses(origin).stream()
            .allMatch(use -> use.instruction() == store || fills(use) || indexes(use));
  }

  private static boolean indexes(Flow.Use use) {
    int opcode = use.instruction().getOpcode();
    return use.operand() == 0
        && (Accesses.isElementLoad(opcode)
            || Accesses.isElementStore(opcode)
            || HARMLESS_ON_ARRAY.contains(opcode));
  }

  private static boolean fills(Flow.Use use) {
    return use.instruction() instanceof MethodInsnNode call
        && ClassIndex.isJdk(call.owner)
        && FILLERS.contains(call.name);
  }

  private void checkHandle(Code code, FieldInsnNode use) {
    AnnotatedField field = nest.field(handles.targetOf(use));
    ClassIndex.FieldOf holder = index.field(use.owner, use.name);
    if (field == null || holder == null) {
      return;
    }
    if ((holder.field().access & Opcodes.ACC_PRIVATE) == 0
        && use.getOpcode() == Opcodes.PUTSTATIC) {
      fault(field, code, use, "its handle " + use.name + " escapes, as it is not private");
    }
    for (Flow.Use user : code.flow.uses(use)) {
      Access access = nest.accesses().at(code, user.instruction());
      if (user.operand() != 0 || access == null || !field.equals(nest.field(access.target()))) {
        fault(field, code, user.instruction(), "its handle " + use.name + " escapes");
      }
    }
  }

  private void checkStray(HandleTable.Stray stray) {
    ClassIndex.FieldOf named = handles.named(stray.constants(), stray.code().owner.name);
    boolean anyField = stray.constants().stream().noneMatch(String.class::isInstance);
    for (AnnotatedField field : nest.fields()) {
      if (anyField
          || field.equals(nest.field(named))
          || (named == null && stray.constants().contains(field.name()))) {
        fault(
            field,
            stray.code(),
            stray.call(),
            "a handle that may reach it escapes; keep VarHandles and updaters, made with a"
                + " constant field name, in private static final fields");
      }
    }
  }

  private static boolean initialises(AnnotatedField field, Code code, Access access) {
    return code.owner.name.equals(field.owner())
        && (field.isStatic()
            ? code.isClassInitialiser()
            : code.isConstructor() && code.flow.isThis(access.instruction(), access.skipped()));
  }

  private static boolean isBlank(Code code, AbstractInsnNode origin) {
    boolean widened = origin.getOpcode() >= Opcodes.I2L && origin.getOpcode() <= Opcodes.I2S;
    return BLANKS.contains(origin.getOpcode())
        || (widened
            && code.flow.origins(origin, 0).stream().allMatch(o -> BLANKS.contains(o.getOpcode())));
  }

  private static String methodName(AbstractInsnNode call) {
    return ((MethodInsnNode) call).name;
  }

  private void fault(AnnotatedField field, Code code, AbstractInsnNode at, String cause) {
    faults.add(field.fullName() + " at " + code.source(at) + ": " + cause);
  }
}
