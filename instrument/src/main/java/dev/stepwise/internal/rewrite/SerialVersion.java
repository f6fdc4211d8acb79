package dev.stepwise.internal.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Keeps a class's default {@code serialVersionUID}, which depends on its members, when they change.
 */
final class SerialVersion extends SerialVersionUIDAdder {
  private @Nullable Long computed;

  private SerialVersion() {
    super(Opcodes.ASM9, null);
  }

  /** Gives the rewritten class the original's number, if it would get another. */
  static void keep(ClassReader original, ClassNode rewritten) {
    SerialVersion before = new SerialVersion();
    SerialVersion after = new SerialVersion();
    if ((rewritten.access & (Opcodes.ACC_RECORD | Opcodes.ACC_INTERFACE)) == 0) {
      original.accept(before, ClassReader.SKIP_CODE);
      rewritten.accept(after);
    }
    if (before.computed != null && !before.computed.equals(after.computed)) {
      int access =
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
      rewritten.fields.add(new FieldNode(access, "serialVersionUID", "J", null, before.computed));
    }
  }

  @Override
  protected void addSVUID(long number) {
    computed = number;
  }
}
