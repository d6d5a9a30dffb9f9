package dev.repfarm.worker.programs;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program that stays alive and speaks JSON lines.
 *
 * <p>While replications are quick, requests go in windows, so that the program never waits for the
 * next. Replies are matched to requests by their order. So when a window ends badly, and the order
 * is in doubt or the study will go on, its requests are put again one at a time.
 */
public final class ProcessSimulator implements Simulator {
  private static final int WIDEST_WINDOW = 512;

  /** The program idles between windows, and a crash has one window's work done again. */
  private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final ModelSource.Program source;
  private final Blobs blobs;
  private @Nullable ProgramFolder folder;
  private @Nullable Conversation conversation;
  private @Nullable Versions found;
  private int window = 1;

  public ProcessSimulator(ModelSource.Program source, Blobs blobs) {
    this.source = source;
    this.blobs = blobs;
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    return Description.UNDECLARED;
  }

  @Override
  public void runsOn(Versions versions) {
    found = versions;
  }

  @Override
  public void load() {
    conversation();
  }

  private Conversation conversation() {
    if (conversation == null || !conversation.isListening()) {
      close();
      folder = new ProgramFolder(source.files(), blobs);
      conversation = new Conversation(source.command(), folder, found);
    }
    return conversation;
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    run(job, new RequestLines(job, slice), replication, replication + 1, into);
  }

  @Override
  public void replicateRest(Job job, Slice slice, Recording into) {
    RequestLines requests = new RequestLines(job, slice);
    while (into.next() < slice.to()) {
      long count = Math.min(window, slice.to() - into.next());
      long start = System.nanoTime();
      long widest = Math.min(WIDEST_WINDOW, 4L * window);
      window = 1;
      run(job, requests, into.next(), into.next() + count, into);
      window =
          (int)
              Math.max(
                  1,
                  Math.min(widest, count * WINDOW_NANOS / Math.max(1, System.nanoTime() - start)));
    }
  }

  private void run(Job job, RequestLines requests, long from, long to, Recording into) {
    // A process that has only just started is asked even if it is dead, to learn why.
    Conversation talk =
        conversation != null && conversation.isUnused() ? conversation : conversation();
    boolean fresh = talk.isUnused();
    Conversation.Answers answers = talk.ask(job, requests, from, to);
    ReplicationFailed trouble = answers.trouble();
    if (trouble != null
        && trouble.remedy() != ReplicationFailed.Remedy.NONE
        && to - from > 1
        && (job.skipFailures()
            || !answers.trustworthy()
            || trouble.remedy() == ReplicationFailed.Remedy.RETRY)) {
      for (long replication = from; replication < to; replication++) {
        run(job, requests, replication, replication + 1, into);
      }
      return;
    }
    if (trouble != null
        && trouble.remedy() == ReplicationFailed.Remedy.SKIP
        && !answers.trustworthy()
        && !fresh) {
      // It may be a program that leaves after each reply, and was asked again as it left.
      run(job, requests, from, to, into);
      return;
    }
    for (ProgramReply reply : answers.replies()) {
      reply.record(job, Set.of(), RequiredFeatures.OF_PROCESS, () -> logOfFailure(job, talk), into);
    }
    if (trouble != null) {
      throw trouble;
    }
  }

  private static String logOfFailure(Job job, Conversation talk) {
    if (!job.skipFailures()) {
      talk.finish();
    }
    return talk.log();
  }

  @Override
  public void close() {
    if (conversation != null) {
      conversation.close();
      conversation = null;
    }
    if (folder != null) {
      folder.close();
      folder = null;
    }
  }
}
