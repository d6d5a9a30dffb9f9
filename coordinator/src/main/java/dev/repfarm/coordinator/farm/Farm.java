package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.scheduling.Workforce;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.SelfSigned;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.JoinToken;
import dev.repfarm.worker.task.Blobs;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** The coordinator's side of the farm: lets workers in, and presents each to the scheduler. */
public final class Farm implements AutoCloseable {
  /** The file in the data folder that holds the join token. */
  public static final String TOKEN_FILE = "join.token";

  /** The file in the data folder that tells workers on this machine where the gate listens. */
  public static final String ADDRESS_FILE = "farm.address";

  private static final String KEY_FILE = "gate.key";

  private final Vertx vertx;
  private final Member member;
  private final Roster roster;
  private final Admission admission;
  private final Gate gate;
  private final String deployment;

  private Farm(Vertx vertx, Path data, FarmAddress address, Member member, Roster roster) {
    this.vertx = vertx;
    this.member = member;
    this.roster = roster;
    SelfSigned identity = SelfSigned.readOrCreate(data.resolve(KEY_FILE), List.of("repfarm"));
    String pin = JoinToken.pinOf(identity.certificate());
    admission = new Admission(new SecretFile(data.resolve(TOKEN_FILE)), pin, roster);
    gate = new Gate(address, identity, admission, roster, member.clientPort());
    try {
      deployment = await(vertx.deployVerticle(gate));
    } catch (CompletionException e) {
      throw new BadInput(
          "Cannot listen for workers on %s (%s). Choose another --farm-port or --bind."
              .formatted(address, Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  /**
   * Starts the member and opens the gate. It blocks for a second or two, so call it on no event
   * loop. The caller must be the data folder's only coordinator.
   *
   * @param farmPort 0 for any free port
   * @throws BadInput if the address cannot be listened on
   */
  public static Farm start(
      Vertx vertx, Path data, String bindHost, int farmPort, Workforce workforce, Blobs blobs) {
    Member member = new Member();
    Roster roster = new Roster(member, workforce, blobs);
    try {
      Farm farm = new Farm(vertx, data, new FarmAddress(bindHost, farmPort), member, roster);
      boolean everywhere = bindHost.equals("0.0.0.0") || bindHost.equals("::");
      FarmAddress local = new FarmAddress(everywhere ? Cluster.LOOPBACK : bindHost, farm.port());
      new SecretFile(data.resolve(ADDRESS_FILE)).write(local.toString());
      return farm;
    } catch (RuntimeException e) {
      roster.close();
      member.close();
      throw e;
    }
  }

  public int port() {
    return gate.port();
  }

  /**
   * Writes a new join token and drops every worker. Those that read their token from a file come
   * back if the file holds the new one.
   */
  public void rotateToken() {
    admission.rotate();
  }

  /** The names of the member's structures. */
  List<String> structures() {
    return member.structures();
  }

  /** Closes the gate and stops the member. Call it on no event loop. */
  @Override
  public void close() {
    roster.close();
    await(vertx.undeploy(deployment).otherwiseEmpty());
    member.close();
  }

  private static <T> T await(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }
}
