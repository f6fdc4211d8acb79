package dev.stepwise.internal.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recorded array, collection, record, enum constant or codec value: its class and its parts. */
public record Composite(String type, List<@Nullable Object> items) {}
