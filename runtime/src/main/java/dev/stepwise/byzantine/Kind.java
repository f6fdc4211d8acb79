package dev.stepwise.byzantine;

/**
 * A kind of message, and which parts of one have a meaning.
 *
 * @param hasSubject whether it is about a node or a key
 */
public record Kind(String name, boolean hasSubject, boolean hasValue) {}
