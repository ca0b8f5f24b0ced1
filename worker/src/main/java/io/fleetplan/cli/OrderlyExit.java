package io.fleetplan.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Closes what a long-running command has opened, last first, whether the command ends or the
 * process gets SIGTERM or Ctrl-C. Being told to stop is no failure, so the exit status is then 0.
 */
final class OrderlyExit implements AutoCloseable {
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private final Thread hook = new Thread(this::onSignal, "fleetplan-exit");

  OrderlyExit() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** A signal that comes meanwhile waits, so that nothing is left half open. */
  synchronized <T extends AutoCloseable> T open(Supplier<T> opener) {
    T resource = opener.get();
    resources.push(resource);
    return resource;
  }

  @Override
  public void close() {
    closeAll();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      // The hook ends the process. Whatever the signal upset here is not worth reporting.
      while (true) {
        LockSupport.park();
      }
    }
  }

  private synchronized void onSignal() {
    closeAll();
    Runtime.getRuntime().halt(0);
  }

  private synchronized void closeAll() {
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(OrderlyExit.class).warn("Could not stop cleanly", e);
      }
    }
  }
}
