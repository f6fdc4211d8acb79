package dev.stepwise.internal.classfile;

import dev.stepwise.internal.support.ClassNames;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One method with its class and its data flow. */
public final class Code {
  public final ClassNode owner;
  public final MethodNode method;
  public final Flow flow;

  /** The instructions as they were before any rewriting. */
  public final List<AbstractInsnNode> instructions;

  public Code(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    flow = new Flow(owner.name, method);
    instructions = List.of(method.instructions.toArray());
  }

  /** Returns the methods of a class that have code. */
  public static List<Code> of(ClassNode owner) {
    return owner.methods.stream()
        .filter(method -> method.instructions.size() > 0)
        .map(method -> new Code(owner, method))
        .toList();
  }

  public boolean isConstructor() {
    return method.name.equals("<init>");
  }

  public boolean isClassInitialiser() {
    return method.name.equals("<clinit>");
  }

  public boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  /** Tells whether an instruction is a constructor's call of {@code super} or {@code this}. */
  public boolean initialisesThis(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        && call.name.equals("<init>")
        && flow.isThis(call, 0);
  }

  /** Tells whether {@code this} cannot yet be passed on at an instruction. */
  public boolean isBeforeSuper(AbstractInsnNode instruction) {
    return isConstructor()
        && instructions.subList(0, instructions.indexOf(instruction)).stream()
            .noneMatch(this::initialisesThis);
  }

  /** Returns a position such as {@code Job.java:12}. */
  public String source(AbstractInsnNode instruction) {
    String file = owner.sourceFile == null ? ClassNames.simple(owner.name) : owner.sourceFile;
    return flow.line(instruction) == 0 ? file : file + ":" + flow.line(instruction);
  }

  /** Returns the position of the first instruction. */
  public String source() {
    return source(
        instructions.stream()
            .filter(i -> flow.line(i) > 0)
            .findFirst()
            .orElse(instructions.get(0)));
  }
}
