package dev.stepwise.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Records a test, or each test of a class, as it runs on real threads, and fails it unless the
 * recording passes the check. So it also fails if it uses no {@link dev.stepwise.Operation}.
 *
 * <p>The test runs on an instance of a reloaded copy of its class, with all its set-up and
 * tear-down methods.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@ExtendWith(RecordExtension.class)
public @interface Recorded {}
