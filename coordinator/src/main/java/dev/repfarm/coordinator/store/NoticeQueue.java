package dev.repfarm.coordinator.store;

import java.util.List;

/** The ends of studies that are yet to be announced. Each is stored with the end itself. */
public interface NoticeQueue {
  /** The summary of a study as it ended, and how often announcing it has failed. */
  record Notice(long id, String summaryJson, int tries) {}

  /** The oldest of those that are due. */
  List<Notice> dueBy(long millis);

  void postpone(Notice notice, long due);

  void remove(Notice notice);
}
