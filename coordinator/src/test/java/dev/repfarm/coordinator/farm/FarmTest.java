package dev.repfarm.coordinator.farm;

import static dev.repfarm.coordinator.farm.RecordedEvents.next;
import static dev.repfarm.coordinator.farm.TestFarm.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.Hazelcast;
import dev.repfarm.coordinator.farm.RecordedEvents.Departure;
import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import dev.repfarm.worker.farm.FarmClient.Ticket;
import dev.repfarm.worker.farm.JoinRefused;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FarmTest {
  private static TestFarm farm;
  private static RecordedEvents claims;

  @BeforeAll
  static void start(@TempDir Path data) {
    farm = new TestFarm(data);
    claims = farm.claims;
  }

  @AfterEach
  void departedWorkersLeaveNoStructureBehind() throws Exception {
    farm.reset();
  }

  @AfterAll
  static void stop() {
    farm.close();
  }

  @Test
  void aTaskGoesOutAndAnOutcomeOfManyPartsComesBack() throws Exception {
    farm.join("ada");
    Worker worker = next(claims.arrivals);
    HandExecutor workshop = next(farm.workshops);
    assertThat(worker.name()).isEqualTo("ada");
    assertThat(worker.threads()).isEqualTo(3);

    worker.assign(task(7));
    worker.assign(task(8));
    assertThat(List.of(next(workshop.assigned), next(workshop.assigned)))
        .containsExactly(task(7), task(8));
    Outcome large = new Outcome.Declined(7, "0123456789".repeat(Cluster.PART_BYTES / 3));
    Outcome small = new Outcome.Declined(8, "no");
    workshop.outcomes.accept(large);
    workshop.outcomes.accept(small);
    assertThat(List.of(next(claims.outcomes), next(claims.outcomes))).containsExactly(large, small);
  }

  @Test
  void heartbeatsNameTheTasksHeldAndARevokedTaskIsNeverAnswered() throws Exception {
    farm.join("ada");
    Worker worker = next(claims.arrivals);
    HandExecutor workshop = next(farm.workshops);
    worker.assign(task(1));
    worker.assign(task(2));
    worker.revoke(1);
    assertThat(next(workshop.revoked)).isEqualTo(1);
    next(claims.beats, beat -> beat.held().equals(Set.of(2L)));

    workshop.outcomes.accept(new Outcome.Declined(1, "late"));
    workshop.outcomes.accept(new Outcome.Declined(2, "wanted"));
    assertThat(next(claims.outcomes).taskId()).isEqualTo(2);
  }

  @Test
  void modelFilesArriveWholeAndAForgedOrMissingOneDoesNot() throws Exception {
    byte[] large = new byte[2 * Cluster.PART_BYTES + 17];
    new Random(1).nextBytes(large);
    String forged = ModelFile.hash(new byte[] {1});
    farm.blobs.put(ModelFile.hash(large), large);
    farm.blobs.put(ModelFile.hash(new byte[0]), new byte[0]);
    farm.blobs.put(forged, new byte[] {2});
    farm.join("ada");
    next(claims.arrivals);
    Blobs files = next(farm.workshops).files;

    assertThat(files.get(ModelFile.hash(large))).isEqualTo(large);
    assertThat(files.get(ModelFile.hash(new byte[0]))).isEmpty();
    assertThat(files.get(forged)).isNull();
    assertThat(files.get(ModelFile.hash(new byte[] {3}))).isNull();
  }

  @Test
  void twoWorkersOfOneNameAreToldApart() throws Exception {
    farm.join("ada");
    farm.join("ada");
    assertThat(List.of(next(claims.arrivals).name(), next(claims.arrivals).name()))
        .containsExactlyInAnyOrder("ada", "ada-2");
  }

  @Test
  void aDrainingWorkerFinishesWhatHasBegunAndHandsBackTheRest() throws Exception {
    FarmClient client = farm.join("ada");
    Worker worker = next(claims.arrivals);
    HandExecutor workshop = next(farm.workshops);
    worker.assign(task(1));
    worker.assign(task(2));
    next(workshop.assigned, task -> task.id() == 2);
    workshop.notBegun.add(2L);

    CompletableFuture<Void> drained =
        CompletableFuture.runAsync(() -> client.drain(Duration.ofMinutes(5)));
    assertThat(next(claims.beats, beat -> !beat.accepting()).held()).containsExactly(1L);
    assertThat(drained).isNotDone();
    workshop.outcomes.accept(new Outcome.Completed(1, List.of(List.of()), List.of(), 1));

    assertThat(next(claims.departures)).isEqualTo(new Departure(worker, true));
    assertThat(claims.outcomes).extracting(Outcome::taskId).containsExactly(1L);
    drained.get(60, TimeUnit.SECONDS);
    assertThat(workshop.closed).isTrue();
  }

  @Test
  void aModelThatDiesOfTheSignalThatStopsItsWorkerIsNotBlamed() throws Exception {
    FarmClient client = farm.join("ada");
    Worker worker = next(claims.arrivals);
    HandExecutor workshop = next(farm.workshops);
    worker.assign(task(1));
    worker.assign(task(2));
    next(workshop.assigned, task -> task.id() == 2);
    CompletableFuture<Void> drained =
        CompletableFuture.runAsync(() -> client.drain(Duration.ofMinutes(5)));
    next(claims.beats, beat -> !beat.accepting());

    Failure killed = new Failure(0, 3, "The model ended with code 130.", "");
    workshop.outcomes.accept(new Outcome.Failed(1, killed));
    workshop.outcomes.accept(new Outcome.Completed(2, List.of(List.of()), List.of(killed), 1));

    assertThat(next(claims.departures).orderly()).isTrue();
    drained.get(60, TimeUnit.SECONDS);
    assertThat(claims.outcomes).isEmpty();
  }

  @Test
  void aWorkerOutsideItsHoursStaysButAcceptsNothing() throws Exception {
    AtomicBoolean withinHours = new AtomicBoolean();
    farm.join("ada", farm::ticket, withinHours::get);
    assertThat(next(claims.beats).accepting()).isFalse();
    withinHours.set(true);
    next(claims.beats, RecordedEvents.Beat::accepting);
    assertThat(claims.departures).isEmpty();
  }

  @Test
  void aNewTokenDropsItsOldHoldersAndKeepsThoseWhoReadTheFile() throws Exception {
    Ticket old = farm.ticket();
    FarmClient stale = farm.join("stale", () -> old, () -> true);
    farm.join("reader");
    next(claims.arrivals);
    next(claims.arrivals);

    farm.farm.rotateToken();

    assertThat(claims.departures).hasSize(2);
    assertThatThrownBy(() -> stale.ended().get(60, TimeUnit.SECONDS))
        .hasCauseInstanceOf(JoinRefused.class)
        .hasMessageContaining("has been replaced");
    assertThat(next(claims.arrivals).name()).isEqualTo("reader");
  }

  @Test
  void aMemberThatShutsItselfDownIsStartedAgain() throws Exception {
    farm.join("ada");
    Worker before = next(claims.arrivals);
    Hazelcast.shutdownAll();
    assertThat(next(claims.departures).worker()).isSameAs(before);
    assertThat(next(claims.arrivals).name()).isEqualTo("ada");
  }

  @Test
  void runningTasksAndUnacknowledgedOutcomesOutliveACoordinator() throws Exception {
    JoinToken token = farm.ticket().token();
    // The first address is of a coordinator that does not lead.
    FarmAddress closed;
    try (ServerSocket unused = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      closed = new FarmAddress(Cluster.LOOPBACK, unused.getLocalPort());
    }
    farm.join(
        "ada",
        () -> new Ticket(List.of(closed, farm.ticket().addresses().get(0)), token),
        () -> true);
    Worker before = next(claims.arrivals);
    HandExecutor executor = next(farm.workshops);
    List.of(1, 2, 3).forEach(id -> before.assign(task(id)));
    next(executor.assigned, task -> task.id() == 3);
    executor.outcomes.accept(new Outcome.Declined(1, "acknowledged"));
    next(claims.outcomes);

    claims.acknowledges = false;
    executor.outcomes.accept(new Outcome.Declined(2, "heard and never stored"));
    next(claims.outcomes);
    // Orders are obeyed in order, so this shows that the acknowledgement has arrived.
    before.revoke(99);
    next(executor.revoked);
    farm.farm.close();
    claims.beats.clear();
    claims.acknowledges = true;
    farm.start();

    Worker after = next(claims.arrivals);
    assertThat(after.process()).isEqualTo(before.process());
    assertThat(next(claims.beats).held()).containsExactlyInAnyOrder(2L, 3L);
    assertThat(next(claims.outcomes).taskId()).isEqualTo(2);
    after.identify(Set.of(3L));
    assertThat(next(claims.identified)).isEqualTo(task(3));
    executor.outcomes.accept(new Outcome.Declined(3, "ran on"));
    assertThat(next(claims.outcomes).taskId()).isEqualTo(3);
    assertThat(executor.closed).isFalse();
    assertThat(farm.ticket().token()).isEqualTo(token);
  }
}
