package dev.stepwise.internal.rewrite;

import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.Code;
import dev.stepwise.internal.plan.Accesses;
import dev.stepwise.internal.site.JdkClasses;
import dev.stepwise.internal.site.Point;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reports the calls of one method, and replaces those that have a stand-in. */
final class CallHooks {
  private static final String THREAD = "java/lang/Thread";
  private static final String STAND_INS = "dev/stepwise/internal/probe/StandIns";
  private static final String ANY = Hooks.ANY;
  private static final Type STRING = Type.getType(String.class);
  private static final Pattern OF_OBJECT =
      Pattern.compile("wait\\(J?I?\\)V|notify(All)?\\(\\)V|hashCode\\(\\)I");
  private static final Pattern OF_THREAD =
      Pattern.compile(
          "(currentThread|start|interrupt|isInterrupted|interrupted|isAlive|getState|getId|threadId|yield)\\(\\).*"
              + "|(join|sleep)\\((J?I?|Ljava/time/Duration;)\\).|holdsLock\\(.*");
  private static final Set<String> OTHER_STAND_INS =
      Set.of(
          "java/lang/System.nanoTime",
          "java/lang/System.currentTimeMillis",
          "java/lang/System.identityHashCode",
          "java/lang/Math.random",
          "jdk/internal/vm/SharedThreadContainer.start",
          "dev/stepwise/internal/support/Adversary.choose",
          "dev/stepwise/internal/support/Adversary.fails",
          "dev/stepwise/internal/support/Adversary.indivisible",
          "dev/stepwise/internal/support/Adversary.seat",
          "dev/stepwise/internal/support/Adversary.crashed",
          "dev/stepwise/internal/support/Adversary.now",
          "dev/stepwise/internal/support/Adversary.hasOutwaited",
          "dev/stepwise/internal/support/Backoff.giveWay",
          "dev/stepwise/internal/support/Backoff.pause");

  private static final Pattern READS_ARRAY =
      Pattern.compile(
          "clone|copyOf(Range)?|<init>|valueOf|equals|\\w*[mM]ismatch|\\w*[hH]ashCode|append|write|join|format\\w*");

  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "java/lang/reflect/(Field\\.[gs]et\\w*\\(Ljava/lang/Object;|Array\\.[gs]et\\w*\\(Ljava/lang/Object;I).*");
  private static final Pattern MAKES_TEXT =
      Pattern.compile(
          "java/lang/(String\\.valueOf|StringBuilder\\.append)\\(Ljava/lang/Object;\\).*");

  private static final Pattern ASSERTIONS = Pattern.compile("org/(junit|assertj|hamcrest)/.*");

  /** What keeps or compares its arguments, and does not look into them. */
  private static final Pattern ONLY_KEEPS =
      Pattern.compile(
          "java/lang/(Object|Class|\\w*Thread\\w*|System|Enum|Throwable|(ref|invoke|reflect)/.*)\\..*"
              + "|.*(Exception|Error)\\..*|.*\\.equals");

  private static final Pattern MAKES_UNSEEN =
      Pattern.compile(
          "java/lang/reflect/Array\\.newInstance|jdk/internal/access/\\w+\\.listFromTrustedArray\\w*");

  private final Code code;
  private final @Nullable ClassIndex index;
  private final Hooks hooks;

  CallHooks(Code code, @Nullable ClassIndex index, Hooks hooks) {
    this.code = code;
    this.index = index;
    this.hooks = hooks;
  }

  void call(MethodInsnNode call) {
    List<Type> arguments = List.of(Type.getArgumentTypes(call.desc));
    if (call.owner.endsWith("/misc/Unsafe")) {
      unsafe(call, arguments);
    } else if (call.owner.equals("java/lang/invoke/VarHandle")) {
      if (call.getOpcode() == Opcodes.INVOKEVIRTUAL && Accesses.isMode(call.name)) {
        handle(call, arguments, arguments.size() - Accesses.valuesOf(call.name));
      }
    } else if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      hooks.beneath(
          call,
          arguments,
          (emit, saved) -> {
            emit.loadAll(Type.getArgumentTypes(call.desc), saved[0]);
            hooks.gate(emit, "copy", ANY + "I" + ANY + "II", point(Point.Kind.READ, call));
          });
    } else if (REFLECTIVE.matcher(call.owner + "." + call.name + call.desc).matches()) {
      reflective(call, arguments);
    } else if (MAKES_TEXT.matcher(call.owner + "." + call.name + call.desc).matches()) {
      hooks.beneath(call, List.of(), (emit, saved) -> toText(emit, call));
      if (call.getOpcode() != Opcodes.INVOKESTATIC) {
        ordinary(call, arguments);
      }
    } else if (!standIn(call)) {
      if (call.owner.equals("java/lang/invoke/MethodHandle")
          && call.name.matches("invoke(Exact)?")) {
        handle(call, arguments, arguments.size());
      }
      lend(call, arguments);
      ordinary(call, arguments);
    }
  }

  /** Reports an annotated array's element, and the class behind a method reference in the JDK. */
  void dynamic(InvokeDynamicInsnNode site) {
    if (site.bsm.getName().equals("volatileElement")) {
      Type[] operands = Type.getArgumentTypes(site.desc);
      hooks.element(
          site, site.name.equals("read") ? List.of() : List.of(operands[operands.length - 1]));
    } else if (site.bsm.getName().startsWith("makeConcat")) {
      Type[] parts = Type.getArgumentTypes(site.desc);
      hooks.beneath(
          site,
          List.of(parts),
          (emit, saved) -> {
            for (int i = 0; i < parts.length; i++) {
              if (parts[i].getSort() == Type.OBJECT && !parts[i].equals(STRING)) {
                toText(emit.load(Emit.OBJECT, saved[i]), site).store(Emit.OBJECT, saved[i]);
                parts[i] = STRING;
              }
            }
          });
      site.desc = Type.getMethodDescriptor(STRING, parts);
    } else if (site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods") && index != null) {
      lendComponents(site);
    } else if (index == null
        && site.bsmArgs.length > 1
        && site.bsmArgs[1] instanceof Handle target
        && !target.getOwner().equals(code.owner.name)) {
      int point =
          hooks.point(
              Point.Kind.REFERENCE, target.getOwner(), target.getName(), target.getDesc(), site);
      hooks.beneath(
          site,
          List.of(),
          (emit, saved) -> hooks.gate(emit.op(Opcodes.ACONST_NULL), "call", ANY, point));
    }
  }

  /** Tells whether a class is {@code Thread} or extends it. The index is null within the JDK. */
  static boolean isThread(String name, @Nullable ClassIndex index) {
    ClassNode outline = index == null ? null : index.outline(name);
    if (outline == null || outline.superName == null) {
      return ClassIndex.isJdk(name) && name.endsWith("Thread");
    }
    return isThread(outline.superName, index);
  }

  /** Reports the objects that the user's code passes to code whose accesses are not seen. */
  private void lend(MethodInsnNode call, List<Type> arguments) {
    boolean unseen =
        ClassIndex.isJdk(call.owner)
            ? !JdkClasses.isObserved(call.owner)
                && !ONLY_KEEPS.matcher(call.owner + "." + call.name).matches()
            : ASSERTIONS.matcher(call.owner).matches();
    if (index != null && unseen && arguments.stream().anyMatch(CallHooks::mayHoldState)) {
      hooks.beneath(
          call,
          arguments,
          (emit, saved) -> {
            for (int i = 0; i < saved.length; i++) {
              if (mayHoldState(arguments.get(i))) {
                hooks.gate(
                    emit.load(Emit.OBJECT, saved[i]), "lend", ANY, point(Point.Kind.READ, call));
              }
            }
          });
    }
  }

  /**
   * The JDK makes the bodies of a record's {@code toString}, {@code hashCode} and {@code equals}.
   */
  private void lendComponents(InvokeDynamicInsnNode site) {
    hooks.beneath(
        site,
        List.of(Type.getArgumentTypes(site.desc)),
        (emit, saved) -> {
          for (Object argument : site.bsmArgs) {
            if (argument instanceof Handle field && mayHoldState(Type.getType(field.getDesc()))) {
              emit.load(Emit.OBJECT, saved[0])
                  .add(
                      new FieldInsnNode(
                          Opcodes.GETFIELD, field.getOwner(), field.getName(), field.getDesc()));
              hooks.gate(
                  emit,
                  "lend",
                  ANY,
                  hooks.point(Point.Kind.READ, field.getOwner(), site.name, "", site));
            }
          }
        });
  }

  private static boolean mayHoldState(Type type) {
    return type.getSort() >= Type.ARRAY && !type.equals(STRING);
  }

  private void ordinary(MethodInsnNode call, List<Type> arguments) {
    boolean jdk = ClassIndex.isJdk(call.owner);
    boolean constructor = call.name.equals("<init>");
    boolean exact = constructor || call.getOpcode() == Opcodes.INVOKESTATIC;
    boolean unseen = jdk && !JdkClasses.isObserved(call.owner);
    if (call.owner.startsWith("[")) {
      hooks.beneath(
          call,
          arguments,
          (emit, saved) ->
              hooks.gate(emit.op(Opcodes.DUP), "array", ANY, point(Point.Kind.READ, call)));
      if (call.name.equals("clone")) {
        hooks.born(call, new Emit().op(Opcodes.DUP));
      }
      return;
    } else if (!jdk
        && (constructor || (exact && call.owner.startsWith("dev/stepwise/internal/")))) {
      return;
    }
    boolean mayBeOverridden =
        !exact && List.of("java/lang/Object", "java/lang/Number", THREAD).contains(call.owner);
    boolean reported =
        mayBeOverridden || !unseen || !(constructor || JdkClasses.isHarmless(call.owner));
    boolean builds = constructor && unseen;
    boolean arrays =
        (unseen || isIntrinsicOnArrays(call))
            && arguments.stream().anyMatch(t -> t.getSort() == Type.ARRAY);
    if ((isIntrinsicOnArrays(call) && !call.name.equals("equals"))
        || MAKES_UNSEEN.matcher(call.owner + "." + call.name).matches()) {
      hooks.born(call, new Emit().op(Opcodes.DUP));
    }
    boolean onThis = builds && code.isConstructor() && code.initialisesThis(call);
    if (!reported && !builds && !arrays) {
      return;
    }
    hooks.beneath(
        call,
        arguments,
        (emit, saved) -> {
          for (int i = 0; arrays && i < saved.length; i++) {
            if (arguments.get(i).getSort() == Type.ARRAY) {
              Point.Kind kind =
                  READS_ARRAY.matcher(call.name).matches() ? Point.Kind.READ : Point.Kind.WRITE;
              hooks.gate(emit.load(Emit.OBJECT, saved[i]), "array", ANY, point(kind, call));
            }
          }
          if (reported) {
            Point.Kind kind =
                exact
                    ? Point.Kind.CALL_STATIC
                    : call.getOpcode() == Opcodes.INVOKESPECIAL
                        ? Point.Kind.CALL_SPECIAL
                        : Point.Kind.CALL_VIRTUAL;
            hooks.gate(
                emit.op(exact ? Opcodes.ACONST_NULL : Opcodes.DUP), "call", ANY, point(kind, call));
          } else if (builds && !onThis) {
            emit.op(Opcodes.DUP);
          }
        });
    if (builds) {
      hooks.born(call, onThis ? new Emit().self(code) : new Emit());
    }
  }

  private static boolean isIntrinsicOnArrays(MethodInsnNode call) {
    return call.owner.equals("java/util/Arrays")
        && (call.name.equals("equals")
            || (call.name.startsWith("copyOf") && call.desc.contains("Class;")));
  }

  private boolean standIn(MethodInsnNode call) {
    String signature = call.name + call.desc;
    boolean special = call.getOpcode() == Opcodes.INVOKESPECIAL;
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    String name = call.name.equals("yield") ? "yieldNow" : call.name;
    String receiver = ANY;
    if (!isStatic && OF_OBJECT.matcher(signature).matches()) {
      if (special && name.equals("hashCode")) {
        if (!call.owner.equals("java/lang/Object")) {
          return false;
        }
        name = "identityHashCode";
      }
    } else if (OF_THREAD.matcher(signature).matches() && isThread(call.owner, index)) {
      receiver = "L" + THREAD + ";";
      if (special && (name.equals("start") || name.equals("interrupt"))) {
        if (index == null || !ClassIndex.isJdk(call.owner)) {
          return false;
        }
        name = name.equals("start") ? "superStart" : "superInterrupt";
      }
    } else if (!OTHER_STAND_INS.contains(call.owner + "." + call.name)) {
      return false;
    }
    String descriptor =
        "("
            + (isStatic ? "" : receiver)
            + call.desc.substring(1).replace(")", "I" + Hooks.ACTOR + ")");
    Emit emit = hooks.actor(new Emit().constant(point(Point.Kind.CALL_VIRTUAL, call)));
    code.method.instructions.insertBefore(call, emit.add(standIn(name, descriptor)).list);
    code.method.instructions.remove(call);
    return true;
  }

  private static MethodInsnNode standIn(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, STAND_INS, name, descriptor, false);
  }

  private void unsafe(MethodInsnNode call, List<Type> arguments) {
    if (call.name.equals("park")) {
      hooks.beneath(
          call,
          arguments,
          (emit, saved) -> {
            emit.load(Type.INT_TYPE, saved[0])
                .load(Type.LONG_TYPE, saved[1])
                .constant(point(Point.Kind.OTHER, call));
            hooks.actor(emit).add(standIn("parked", "(ZJI" + Hooks.ACTOR + ")Z"));
            emit.load(Type.INT_TYPE, saved[0]).op(Opcodes.IOR).store(Type.INT_TYPE, saved[0]);
            hooks
                .actor(emit.load(Type.LONG_TYPE, saved[1]))
                .add(standIn("parkTime", "(J" + Hooks.ACTOR + ")J"));
            emit.store(Type.LONG_TYPE, saved[1]);
          });
    } else if (call.name.equals("unpark")) {
      hooks.beneath(
          call,
          List.of(),
          (emit, saved) ->
              hooks
                  .actor(emit.constant(point(Point.Kind.OTHER, call)))
                  .add(standIn("unparked", "(" + ANY + "I" + Hooks.ACTOR + ")" + ANY)));
    } else if (call.name.matches("(copy|copySwap|set)Memory")) {
      hooks.beneath(call, arguments, (emit, saved) -> bulk(call, emit, saved));
    } else if (Accesses.isUnsafeAccess(call.name)
        && (call.desc.startsWith("(" + ANY + "J") || call.desc.startsWith("(J"))) {
      boolean onHeap = !call.desc.startsWith("(J");
      hooks.beneath(
          call,
          arguments,
          (emit, saved) -> {
            (onHeap ? emit.load(Emit.OBJECT, saved[0]) : emit.op(Opcodes.ACONST_NULL))
                .load(Type.LONG_TYPE, saved[onHeap ? 1 : 0]);
            hooks.gate(emit, "unsafe", ANY + "J", accessPoint(call));
          });
    }
  }

  /** Reports the source, the target and the length. Filling has its target for a source. */
  private void bulk(MethodInsnNode call, Emit emit, int[] saved) {
    int width = call.desc.startsWith("(J") ? 1 : 2;
    int target = call.name.startsWith("set") ? 0 : width;
    for (int at : new int[] {0, target}) {
      (width == 2 ? emit.load(Emit.OBJECT, saved[at]) : emit.op(Opcodes.ACONST_NULL))
          .load(Type.LONG_TYPE, saved[at + width - 1]);
    }
    emit.load(Type.LONG_TYPE, saved[target + width]);
    hooks.gate(emit, "memory", ANY + "J" + ANY + "JJ", accessPoint(call));
  }

  private void handle(MethodInsnNode call, List<Type> arguments, int coordinates) {
    hooks.beneath(
        call,
        arguments,
        (emit, saved) -> {
          emit.op(Opcodes.DUP);
          boolean onObject = coordinates > 0 && arguments.get(0).getSort() >= Type.ARRAY;
          emit = onObject ? emit.load(Emit.OBJECT, saved[0]) : emit.op(Opcodes.ACONST_NULL);
          boolean indexed = coordinates == 2 && Accesses.isInt(arguments.get(1));
          emit = indexed ? emit.load(Type.INT_TYPE, saved[1]) : emit.op(Opcodes.ICONST_M1);
          hooks.gate(emit, "handle", ANY + ANY + "I", accessPoint(call));
        });
  }

  private void reflective(MethodInsnNode call, List<Type> arguments) {
    hooks.beneath(
        call,
        arguments,
        (emit, saved) -> {
          if (call.owner.endsWith("Array")) {
            hooks.gate(
                emit.load(Emit.OBJECT, saved[0]).load(Type.INT_TYPE, saved[1]),
                "element",
                ANY + "I",
                accessPoint(call));
          } else {
            hooks.gate(
                emit.op(Opcodes.DUP).load(Emit.OBJECT, saved[0]).op(Opcodes.ICONST_M1),
                "handle",
                ANY + ANY + "I",
                accessPoint(call));
          }
        });
  }

  /**
   * Calls {@code toString} here, where a collection's reads are seen, and not in the JDK's hidden
   * code.
   */
  private Emit toText(Emit emit, AbstractInsnNode at) {
    emit.constant(
        hooks.point(Point.Kind.CALL_VIRTUAL, "java/lang/Object", "toString", "()" + STRING, at));
    return hooks.actor(emit).add(standIn("text", "(" + ANY + "I" + Hooks.ACTOR + ")" + STRING));
  }

  private int accessPoint(MethodInsnNode call) {
    boolean reads = call.name.startsWith("get") && !call.name.startsWith("getAnd");
    return point(reads ? Point.Kind.READ : Point.Kind.WRITE, call);
  }

  private int point(Point.Kind kind, MethodInsnNode call) {
    return hooks.point(kind, call.owner, call.name, call.desc, call);
  }
}
