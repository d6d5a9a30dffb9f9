package dev.repfarm.coordinator.store.postgres;

import dev.repfarm.coordinator.status.StoreUnavailable;
import java.sql.SQLException;
import java.util.Objects;

/** Puts PostgreSQL's errors in words that give the cause and the cure. */
final class PostgresErrors {
  private PostgresErrors() {}

  static StoreUnavailable explain(PostgresAddress address, SQLException error) {
    // A batch's own message quotes its values.
    SQLException fault = Objects.requireNonNullElse(error.getNextException(), error);
    String state = Objects.requireNonNullElse(fault.getSQLState(), "08");
    String said =
        String.valueOf(fault.getMessage()).lines().findFirst().orElse("").replaceFirst("\\.$", "");
    if (state.startsWith("28") || (state.equals("08004") && said.contains("password"))) {
      return lasting(
          address,
          "refused the sign-in ("
              + said
              + "). Check the user, and give its password in PGPASSWORD or ~/.pgpass.",
          error);
    }
    if (state.startsWith("08") && said.matches(".*(SSL|certificate|could not be verified).*")) {
      return lasting(
          address,
          "has no trusted TLS connection (" + said + "). Check sslmode and sslrootcert.",
          error);
    }
    if (state.matches("08.*|57P0.|25P03")) {
      return passing(
          address,
          "cannot be reached. Check the address, and that PostgreSQL is running; nothing stored is lost.",
          error);
    }
    return switch (state) {
      case "3D000" -> lasting(address, "does not exist. Make the database with createdb.", error);
      case "42501" ->
          lasting(
              address,
              "does not allow this (" + said + "). Make the user the database's owner.",
              error);
      case "42704" ->
          lasting(
              address, "cannot be used (" + said + "). PostgreSQL 14 or newer is needed.", error);
      case "53100" ->
          passing(address, "has a full disk. Free some space; nothing stored is lost.", error);
      case "53300" ->
          passing(address, "has no connection to spare. Raise its max_connections.", error);
      case "25006" ->
          passing(address, "is read-only, as a replica is. Name the primary server.", error);
      case "55P03" ->
          passing(
              address,
              "has been locked by another process for ten seconds. Let it finish, or end it.",
              error);
      default -> lasting(address, "cannot be used: " + said + ".", error);
    };
  }

  private static StoreUnavailable passing(
      PostgresAddress address, String words, SQLException cause) {
    return new StoreUnavailable("The store " + address + " " + words, cause, true);
  }

  private static StoreUnavailable lasting(
      PostgresAddress address, String words, SQLException cause) {
    return new StoreUnavailable("The store " + address + " " + words, cause);
  }
}
