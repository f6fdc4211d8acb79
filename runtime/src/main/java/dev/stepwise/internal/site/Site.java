package dev.stepwise.internal.site;

/** A place in rewritten code. The probe and the events refer to it by number. */
public sealed interface Site permits ClassSite, OperationSite, AccessSite {}
