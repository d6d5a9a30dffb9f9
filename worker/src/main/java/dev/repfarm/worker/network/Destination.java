package dev.repfarm.worker.network;

/** Where a customer can be sent: a station, the exit, or a choice among these. */
interface Destination {
  void receive(Customer customer);
}
