package dev.repfarm.worker.farm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.farm.MessageBatch;
import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private static Task task(long id) {
    Series series =
        new Series(
            Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
    Job job = new Job(new ModelSource.BuiltIn("normal"), 1, 1, series, null, false);
    return new Task(id, job, List.of(new Slice(0, "a", Map.of(), 0, 1)));
  }

  @Property(seed = "6", tries = 30)
  void outcomesOfAnySizeCrossInParcelsAndStayHeldUntilTheirLastByte(
      @ForAll @Size(max = 5) List<@IntRange(max = 3 * Cluster.PART_BYTES) Integer> sizes)
      throws InterruptedException {
    Outbox outbox = new Outbox();
    List<Outcome> sent = new ArrayList<>();
    for (int id = 0; id < sizes.size(); id++) {
      outbox.hold(task(id));
      sent.add(new Outcome.Declined(id, "x".repeat(sizes.get(id))));
    }
    sent.forEach(outbox::answer);

    List<Outcome> received = new ArrayList<>();
    ByteArrayOutputStream outcome = new ByteArrayOutputStream();
    for (List<WorkerMessage> next = outbox.take(0); !next.isEmpty(); next = outbox.take(0)) {
      byte[] parcel = new MessageBatch(9, next).toBytes();
      assertThat(parcel.length).isLessThan(Cluster.PART_BYTES + 100);
      for (WorkerMessage report : MessageBatch.fromBytes(parcel).reports()) {
        WorkerMessage.OutcomePart part = (WorkerMessage.OutcomePart) report;
        outcome.write(parcel, part.content().arrayOffset(), part.content().remaining());
        if (part.last()) {
          received.add(Wire.decodeOutcome(outcome.toByteArray()));
          outcome.reset();
        }
      }
      assertThat(outbox.held()).hasSize(sent.size() - received.size());
    }
    assertThat(received).isEqualTo(sent);
  }

  @Test
  void anOutcomeThatIsRevokedHalfSentIsFinishedSoThatTheNextCanBeRead() throws Exception {
    Outbox outbox = new Outbox();
    outbox.hold(task(1));
    outbox.answer(new Outcome.Declined(1, "x".repeat(Cluster.PART_BYTES)));
    outbox.take(0);
    outbox.release(1);
    assertThat(outbox.take(0))
        .singleElement()
        .matches(part -> ((WorkerMessage.OutcomePart) part).last());
  }
}
