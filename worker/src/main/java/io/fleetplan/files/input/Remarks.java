package io.fleetplan.files.input;

import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gathers the faults of some input, and what its reader assumed, so that one run tells them all.
 */
public final class Remarks {
  private static final int MOST_FAULTS = 100;
  private static final int MOST_OF_A_KIND = 5;

  private final Set<String> faults = new LinkedHashSet<>();
  private final Map<String, Set<String>> noticesByKind = new LinkedHashMap<>();
  private final Map<String, Integer> unlistedByKind = new LinkedHashMap<>();
  private long unlistedFaults;
  private final Set<String> asideKinds = new HashSet<>();
  private final Set<Reading.Entry> columns = new LinkedHashSet<>();

  public void fault(String message) {
    if (faults.size() < MOST_FAULTS) {
      faults.add(message);
    } else if (!faults.contains(message)) {
      unlistedFaults++;
    }
  }

  /** A notice that is unlikely to change the plan, and so comes after the others. */
  public void aside(String kind, String message) {
    asideKinds.add(kind);
    notice(kind, message);
  }

  /** Notes how a column is read. */
  public void read(String header, String meaning, String unit) {
    columns.add(new Reading.Entry(header.replaceAll("\\s+", " "), meaning, unit));
  }

  public Reading reading(Collection<String> resources) {
    return new Reading(List.copyOf(columns), Set.copyOf(resources), notices(true));
  }

  public void notice(String message) {
    notice(message, message);
  }

  /** One of many that may be alike: the first few of a kind are listed, and the rest counted. */
  public void notice(String kind, String message) {
    Set<String> listed = noticesByKind.computeIfAbsent(kind, first -> new LinkedHashSet<>());
    if (listed.size() < MOST_OF_A_KIND) {
      listed.add(message);
    } else if (!listed.contains(message)) {
      unlistedByKind.merge(kind, 1, Integer::sum);
    }
  }

  /** One that speaks for all of its kind. */
  public void noticeOnce(String kind, Supplier<String> message) {
    noticesByKind.computeIfAbsent(kind, first -> Set.of(message.get()));
  }

  public List<String> notices() {
    return Stream.concat(notices(false).stream(), notices(true).stream()).toList();
  }

  private List<String> notices(boolean areAsides) {
    List<String> all = new ArrayList<>();
    noticesByKind.forEach(
        (kind, listed) -> {
          if (asideKinds.contains(kind) != areAsides) {
            return;
          }
          all.addAll(listed);
          Integer more = unlistedByKind.get(kind);
          if (more != null) {
            int last = all.size() - 1;
            all.set(last, all.get(last) + " The same goes for " + Numbers.grouped(more) + " more.");
          }
        });
    return all;
  }

  public void refuseIfFaulty() {
    if (!faults.isEmpty()) {
      throw refusal();
    }
  }

  /** For a fault that ends the reading. */
  public BadFileException refusal(String fault) {
    fault(fault);
    return refusal();
  }

  /** The notices come along, since what was passed over often explains what is missing. */
  private BadFileException refusal() {
    List<String> lines = new ArrayList<>(notices());
    lines.addAll(faults);
    if (unlistedFaults > 0) {
      lines.add("and " + Numbers.grouped(unlistedFaults) + " more faults.");
    }
    return new BadFileException("", lines);
  }
}
