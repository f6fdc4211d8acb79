package dev.stepwise.weave;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.classfile.ClassSource;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.rewrite.Weaver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.build.Plugin;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** Does in Byte Buddy's build plugins what the {@code weave} command does. */
public final class WeavePlugin implements Plugin.WithPreprocessor {
  private final Map<String, byte[]> woven = new ConcurrentHashMap<>();
  private final Map<String, Refusal> refused = new ConcurrentHashMap<>();
  private @Nullable Weaver weaver;

  /** Creates the plugin. Byte Buddy does so itself. */
  public WeavePlugin() {}

  /**
   * All classes are woven before any is written, as they may be written over those that are read.
   */
  @Override
  public synchronized void onPreprocess(TypeDescription type, ClassFileLocator locator) {
    ClassSource own = ClassSource.of(WeavePlugin.class.getClassLoader());
    ClassSource source =
        name -> {
          ClassFileLocator.Resolution file = locator.locate(name.replace('/', '.'));
          return file.isResolved() ? file.resolve() : own.read(name);
        };
    weaver = weaver == null ? new Weaver(source, Map.of()) : weaver;
    try {
      byte[] bytes = weaver.weave(locator.locate(type.getName()).resolve());
      if (bytes != null) {
        woven.put(type.getName(), bytes);
      }
    } catch (Refusal e) {
      refused.put(type.getName(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean matches(TypeDescription type) {
    return woven.containsKey(type.getName()) || refused.containsKey(type.getName());
  }

  @Override
  public DynamicType.Builder<?> apply(
      DynamicType.Builder<?> builder, TypeDescription type, ClassFileLocator locator) {
    Refusal refusal = refused.get(type.getName());
    if (refusal != null) {
      throw refusal;
    }
    return builder.visit(new Replacement(requireNonNull(woven.get(type.getName()))));
  }

  @Override
  public void close() {
    woven.clear();
  }

  /** Lets nothing of the class through, and gives the woven one in its place. */
  private static final class Replacement extends AsmVisitorWrapper.AbstractBase {
    private final byte[] bytes;

    Replacement(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public ClassVisitor wrap(
        TypeDescription type,
        ClassVisitor writer,
        Implementation.Context context,
        TypePool pool,
        FieldList<FieldDescription.InDefinedShape> fields,
        MethodList<?> methods,
        int writerFlags,
        int readerFlags) {
      return new ClassVisitor(OpenedClassReader.ASM_API) {
        @Override
        public void visitEnd() {
          new ClassReader(bytes).accept(writer, 0);
        }
      };
    }
  }
}
