package io.fleetplan.wire;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the values used last. Safe for many threads; a slow load holds up no other key. */
final class BoundedCache<K, V> {
  private final int capacity;
  private final Map<K, V> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);

  BoundedCache(int capacity) {
    this.capacity = capacity;
  }

  /** A load that throws is not remembered. */
  V get(K key, Supplier<V> load) {
    synchronized (this) {
      V known = leastRecentFirst.get(key);
      if (known != null) {
        return known;
      }
    }
    V loaded = load.get();
    synchronized (this) {
      leastRecentFirst.put(key, loaded);
      if (leastRecentFirst.size() > capacity) {
        leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
      }
    }
    return loaded;
  }
}
