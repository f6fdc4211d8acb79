package dev.stepwise.internal.rewrite;

import dev.stepwise.internal.classfile.Declaration;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.site.AccessSite;
import dev.stepwise.internal.site.Site;
import dev.stepwise.internal.support.ClassNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Overrides the methods that a recorded class inherits from superclasses which are not rewritten.
 * One that is an operation is then recorded, and any other that may change the object is reported.
 */
final class Inherited {
  private static final Pattern QUERY =
      Pattern.compile(
          "(get|is|has|peek|contains)([A-Z].*)?(?<!And\\w{1,20})|size|length|toString|hashCode|equals|clone|finalize|toArray|stream");
  private static final Set<String> PLAIN_BASES =
      Set.of("java/lang/Object", "java/lang/Record", "java/lang/Enum", "java/lang/Thread");
  private static final int UNREACHABLE =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT | Opcodes.ACC_SYNTHETIC;

  private final ClassNode node;
  private final Context context;
  private final Declaration declaration;

  Inherited(ClassNode node, Context context, Declaration declaration) {
    this.node = node;
    this.context = context;
    this.declaration = declaration;
  }

  void override() {
    List<ClassNode> bases = new ArrayList<>();
    for (String name = node.superName; name != null && !PLAIN_BASES.contains(name); ) {
      ClassNode base = context.index().withCode(name);
      Stream.ofNullable(base).forEach(bases::add);
      name = base == null ? null : base.superName;
    }
    Set<String> seen =
        node.methods.stream()
            .map(method -> method.name + method.desc)
            .collect(Collectors.toCollection(HashSet::new));
    // A recorded superclass has dealt with what lies above it.
    boolean watch =
        context.roleOf(node.superName) == null
            && bases.stream()
                .flatMap(base -> base.fields.stream())
                .anyMatch(field -> (field.access & Opcodes.ACC_STATIC) == 0);
    for (ClassNode base : bases) {
      for (MethodNode method : base.methods) {
        if (seen.add(method.name + method.desc)
            && (method.access & UNREACHABLE) == 0
            && !method.name.startsWith("<")
            && isVisible(base, method)) {
          override(base, method, watch);
        }
      }
    }
  }

  private void override(ClassNode base, MethodNode method, boolean watch) {
    Declaration above = context.declarations().of(base.name);
    boolean operation = declaration.operation(method.name, method.desc) != null;
    boolean isFinal = (method.access & Opcodes.ACC_FINAL) != 0;
    if (operation
        ? above != null && above.operation(method.name, method.desc) != null
        : !watch || isFinal || QUERY.matcher(method.name).matches()) {
      return;
    } else if (isFinal) {
      throw new Refusal(
          "%s.%s: the operation is inherited as a final method of %s; mark it with @Operation there"
              .formatted(node.name.replace('/', '.'), method.name, base.name.replace('/', '.')));
    }
    Emit body = new Emit();
    if (!operation) {
      Site site =
          new AccessSite(
              AccessSite.Kind.EXPOSE,
              "call",
              "the inherited " + method.name,
              "---",
              ClassNames.simple(base.name));
      body.load(Emit.OBJECT, 0).add(context.site(site)).probe("touch");
    }
    body.load(Emit.OBJECT, 0);
    int local = 1;
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      body.load(parameter, local);
      local += parameter.getSize();
    }
    body.add(
        new MethodInsnNode(Opcodes.INVOKESPECIAL, node.superName, method.name, method.desc, false));
    int access = method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_VARARGS);
    MethodNode stub =
        new MethodNode(
            access,
            method.name,
            method.desc,
            method.signature,
            method.exceptions.toArray(String[]::new));
    stub.instructions = body.op(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN)).list;
    stub.maxLocals = local;
    stub.maxStack = local + 2;
    node.methods.add(stub);
  }

  private boolean isVisible(ClassNode base, MethodNode method) {
    return (method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        || packageOf(base.name).equals(packageOf(node.name));
  }

  static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
