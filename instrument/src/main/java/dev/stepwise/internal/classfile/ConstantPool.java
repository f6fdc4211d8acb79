package dev.stepwise.internal.classfile;

import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** What the constants of a class say about it, which is far cheaper to find out than parsing it. */
public final class ConstantPool {
  private static final int TEXT = 1;
  private static final int FIELD_REFERENCE = 9;
  private static final int INTERFACE_METHOD_REFERENCE = 11; // Methods of classes lie between.
  private static final int CALL_SITE = 18;

  private ConstantPool() {}

  /** Tells whether some name or descriptor starts with a prefix of ASCII characters. */
  public static boolean mentions(ClassReader reader, String prefix) {
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (tag(reader, offset) == TEXT && reader.readUnsignedShort(offset) >= prefix.length()) {
        int matched = 0;
        while (matched < prefix.length()
            && reader.readByte(offset + 2 + matched) == prefix.charAt(matched)) {
          matched++;
        }
        if (matched == prefix.length()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Tells whether it names a field of a class that a test accepts. */
  public static boolean usesFieldOf(ClassReader reader, Predicate<String> owner) {
    return uses(reader, owner, FIELD_REFERENCE, false);
  }

  /** Tells whether it names a field or a method of such a class, or makes a lambda of one. */
  public static boolean uses(ClassReader reader, Predicate<String> owner) {
    return uses(reader, owner, INTERFACE_METHOD_REFERENCE, true);
  }

  private static boolean uses(
      ClassReader reader, Predicate<String> owner, int lastTag, boolean lambdas) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = tag(reader, offset);
      String named =
          tag >= FIELD_REFERENCE && tag <= lastTag ? reader.readClass(offset, buffer) : null;
      if (tag == CALL_SITE && lambdas) {
        Type made =
            Type.getReturnType(
                reader.readUTF8(reader.getItem(reader.readUnsignedShort(offset + 2)) + 2, buffer));
        named = made.getSort() == Type.OBJECT ? made.getInternalName() : null;
      }
      if (named != null && owner.test(named)) {
        return true;
      }
    }
    return false;
  }

  private static int tag(ClassReader reader, int offset) {
    return offset == 0 ? 0 : reader.readByte(offset - 1);
  }
}
