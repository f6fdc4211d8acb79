package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gives each user one session, and is wrong: the map is thread-safe, but the check and the act are
 * two calls.
 */
@Shared
public final class SessionCache {
  private final Map<String, Integer> sessions = new ConcurrentHashMap<>();
  private final AtomicInteger opened = new AtomicInteger();

  @Operation
  public int sessionOf(String user) {
    Integer session = sessions.get(user);
    if (session == null) {
      session = opened.incrementAndGet();
      sessions.put(user, session);
    }
    return session;
  }
}
