package dev.repfarm.worker.programs;

import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.worker.children.Child;
import dev.repfarm.worker.simulator.ReplicationFailed;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One life of a program that speaks JSON lines. */
final class Conversation implements AutoCloseable {
  /** Added to the limit of a process's first replication, for loading its libraries. */
  private static final long START_MILLIS = 10_000;

  private final Inbox inbox = new Inbox();
  private final Child child;
  private boolean started;

  /** The group whose Sobol directions the program has been given. */
  private int sobolGroup;

  /** The replies that came, in order, and what kept the rest from coming. */
  record Answers(
      List<ProgramReply> replies, @Nullable ReplicationFailed trouble, boolean trustworthy) {}

  /** The versions are those found on this machine beforehand, if any were looked for. */
  Conversation(List<String> command, ProgramFolder folder, @Nullable Versions found) {
    inbox.runsOn(found);
    child = folder.start(command, inbox);
  }

  /** Sends the requests all at once. A program with trouble is ended. */
  Answers ask(Job job, RequestLines requests, long from, long to) {
    Sampling sampling = job.series().sampling();
    boolean directions =
        sampling.scheme() == Sampling.Scheme.SOBOL && sampling.group() != sobolGroup;
    byte[] lines = requests.lines(from, to, directions);
    sobolGroup = directions ? sampling.group() : sobolGroup;
    inbox.expect((int) (to - from));
    child.send(lines);
    ReplicationFailed trouble = null;
    boolean calm = false;
    try {
      if (!child.await(
          new Child.Patience(job.replicationMillis(), started ? 0 : START_MILLIS, true))) {
        calm = child.exitCode() == 0;
        trouble =
            child.endedEarly(
                "It gave no reply. For each line that it reads, it must print one line such as {\"outputs\": {\"wait\": 1.2}}.");
      }
    } catch (ReplicationFailed e) {
      trouble = e;
    }
    started = true;
    List<ProgramReply> replies = inbox.take();
    if (inbox.hasSurplus()
        || IntStream.range(0, replies.size()).anyMatch(i -> replies.get(i).contradicts(from + i))) {
      child.kill();
      return new Answers(
          List.of(),
          new ReplicationFailed(
              "The model's replies are out of step with its requests. It must print exactly one for each, in order.",
              log(),
              ReplicationFailed.Remedy.NONE),
          false);
    }
    // A program that ends calmly with replies owed may have left out any of them.
    return new Answers(replies, replies.size() == to - from ? null : trouble, !calm);
  }

  boolean isUnused() {
    return !started;
  }

  boolean isListening() {
    return child.isListening();
  }

  /** Ends the program, so that its log is whole. */
  void finish() {
    child.kill();
  }

  String log() {
    return child.log();
  }

  @Override
  public void close() {
    child.close();
  }

  private static final class Inbox implements Child.Listener {
    private List<ProgramReply> replies = new ArrayList<>();
    private int owed;
    private boolean surplus;
    private @Nullable Versions versions;
    private List<ModelNote> versionNotes = List.of();

    /** A program tells its versions once, and again when it has loaded more. */
    synchronized void runsOn(@Nullable Versions told) {
      if (told != null) {
        versions = versions == null ? told : told.withPackagesOf(versions);
        versionNotes = versions.notes();
      }
    }

    synchronized void expect(int count) {
      owed = count;
    }

    synchronized List<ProgramReply> take() {
      List<ProgramReply> taken = replies;
      replies = new ArrayList<>();
      return taken;
    }

    synchronized boolean hasSurplus() {
      return surplus;
    }

    @Override
    public boolean hear(String line) {
      ProgramReply reply = ProgramReply.parse(line);
      return reply != null && accept(reply);
    }

    private synchronized boolean accept(ProgramReply reply) {
      surplus |= owed == 0;
      if (!surplus) {
        runsOn(Versions.read(reply.json().path("environment")));
        replies.add(reply.noting(versionNotes));
        owed--;
      }
      return !surplus;
    }

    @Override
    public synchronized boolean satisfied() {
      return owed == 0 || surplus;
    }

    @Override
    public synchronized long progress() {
      return owed;
    }
  }
}
