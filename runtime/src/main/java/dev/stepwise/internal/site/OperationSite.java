package dev.stepwise.internal.site;

import dev.stepwise.Progress;
import java.util.List;

/**
 * An operation method.
 *
 * @param label the class and the method, for display
 * @param as the model operation that it stands for
 * @param bound the step bound as a formula in n, or empty
 * @param source the file and line where the method starts
 */
public record OperationSite(
    String label,
    String method,
    String descriptor,
    String as,
    Role role,
    Progress progress,
    String bound,
    boolean singleThread,
    String source,
    List<String> codecs)
    implements Site {}
