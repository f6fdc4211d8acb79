package dev.stepwise.internal.verify;

import dev.stepwise.internal.decide.Judge;
import dev.stepwise.internal.history.History;

/** A history with the judge that it goes before. */
record Trial(Judge judge, History history) {}
