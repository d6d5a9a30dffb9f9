package dev.repfarm.web;

import dev.repfarm.coordinator.farm.Farm;
import java.util.function.Supplier;

/**
 * How workers join, as the API tells it.
 *
 * @param command holds no token
 * @param loopback whether only this machine can join
 */
public record JoinDetails(
    String command,
    String address,
    boolean loopback,
    Supplier<String> token,
    Runnable rotateToken) {
  public static JoinDetails of(Farm farm) {
    return new JoinDetails(
        farm.joinCommand(), farm.address(), farm.isLoopback(), farm::joinToken, farm::rotateToken);
  }
}
