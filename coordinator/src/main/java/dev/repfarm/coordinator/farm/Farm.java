package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.secrets.SelfSigned;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.Machine;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** The coordinator's side of the farm: lets workers in, and presents each to the scheduler. */
public final class Farm implements AutoCloseable {
  /** The file in the data folder that holds the join token. */
  public static final String TOKEN_FILE = Secrets.JOIN_TOKEN;

  /** The file in the data folder that tells workers on this machine where the gate listens. */
  public static final String ADDRESS_FILE = "farm.address";

  private final Vertx vertx;
  private final String host;
  private final InetAddress bound;
  private final HazelcastMember member;
  private final ConnectedWorkers workers;
  private final Admission admission;
  private final Gate gate;
  private final String deployment;

  @SuppressWarnings("AddressSelection") // The gate listens on one address.
  private Farm(
      Vertx vertx,
      Secrets secrets,
      FarmAddress address,
      HazelcastMember member,
      ConnectedWorkers workers) {
    this.vertx = vertx;
    this.member = member;
    host = address.host();
    this.workers = workers;
    SelfSigned identity =
        SelfSigned.readOrCreate(secrets.file(Secrets.GATE_KEY), List.of("repfarm"));
    String pin = JoinToken.pinOf(identity.certificate());
    admission = new Admission(secrets.file(TOKEN_FILE), pin, workers);
    try {
      bound = InetAddress.getByName(host);
      FarmAddress numeric = new FarmAddress(bound.getHostAddress(), address.port());
      gate = new Gate(numeric, identity, admission, workers, member::clientPort);
      deployment = await(vertx.deployVerticle(gate));
    } catch (CompletionException | UnknownHostException e) {
      throw cannotListen(address, Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  public static BadInput cannotListen(FarmAddress address, Throwable cause) {
    return new BadInput(
        "Cannot listen for workers on %s (%s). Choose another --farm-port or --farm-bind."
            .formatted(address, cause.getMessage()));
  }

  /**
   * Starts the member and opens the gate. It blocks for a second or two, so call it on no event
   * loop. The caller must be the data folder's only coordinator.
   *
   * @param farmPort 0 for any free port
   * @throws BadInput if the address cannot be listened on
   */
  public static Farm start(
      Vertx vertx,
      Secrets secrets,
      String bindHost,
      int farmPort,
      WorkerEvents workforce,
      Blobs blobs) {
    HazelcastMember member = new HazelcastMember();
    ConnectedWorkers workers = new ConnectedWorkers(member, workforce, blobs);
    Farm farm;
    try {
      farm = new Farm(vertx, secrets, new FarmAddress(bindHost, farmPort), member, workers);
    } catch (RuntimeException e) {
      workers.close();
      member.close();
      throw e;
    }
    try {
      new SecretFile(secrets.folder().resolve(ADDRESS_FILE))
          .write(farm.addressOr(Cluster.LOOPBACK));
      return farm;
    } catch (RuntimeException e) {
      farm.close();
      throw e;
    }
  }

  /** Loads what {@link #start} needs, which is most of its time, so that a takeover is quick. */
  public static void warmUp() {
    new HazelcastMember().close();
  }

  public int port() {
    return gate.port();
  }

  /** The gate's HOST:PORT, as another machine is likely to know it. */
  public String address() {
    return addressOr(Machine.name());
  }

  /** Whether only this machine can reach the gate. */
  public boolean isLoopback() {
    return bound.isLoopbackAddress();
  }

  /** The command that adds a worker. It holds no token. */
  public String joinCommand() {
    String address = address();
    return "repfarm worker --join " + (address.startsWith("[") ? '"' + address + '"' : address);
  }

  /** The secret that a worker needs, as {@link #TOKEN_FILE} holds it. */
  public String joinToken() {
    return admission.token().text();
  }

  private String addressOr(String hostIfEverywhere) {
    return new FarmAddress(bound.isAnyLocalAddress() ? hostIfEverywhere : host, port()).toString();
  }

  /**
   * Writes a new join token and drops every worker. Those that read their token from a file come
   * back if the file holds the new one.
   */
  public void rotateToken() {
    admission.rotate();
  }

  /** While it is shut, workers are sent away, to try again here or find another coordinator. */
  public void setShut(boolean shut) {
    admission.setShut(shut);
  }

  /** The names of the member's structures. */
  List<String> structures() {
    return member.structures();
  }

  /** Closes the gate and stops the member. Call it on no event loop. */
  @Override
  public void close() {
    workers.close();
    await(vertx.undeploy(deployment).otherwiseEmpty());
    member.close();
  }

  private static <T> T await(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }
}
