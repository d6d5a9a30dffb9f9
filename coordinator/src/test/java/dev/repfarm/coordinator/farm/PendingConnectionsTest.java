package dev.repfarm.coordinator.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class PendingConnectionsTest {
  private final PendingConnections lobby = new PendingConnections();
  private final List<Integer> hungUp = new ArrayList<>();
  private final Consumer<Integer> note = hungUp::add;

  private record Caller(int number, String address, Consumer<Integer> onHangUp)
      implements PendingConnections.Guest {
    @Override
    public void hangUp() {
      onHangUp.accept(number);
    }
  }

  @Test
  void oneAddressCanTakeOnlyItsShareUntilOneOfItsConnectionsLeaves() {
    for (int i = 0; i < PendingConnections.MOST_FROM_ONE_ADDRESS; i++) {
      assertThat(lobby.enter(new Caller(i, "a", note))).isTrue();
    }
    assertThat(lobby.enter(new Caller(-1, "a", note))).isFalse();
    assertThat(lobby.enter(new Caller(-2, "b", note))).isTrue();
    lobby.leave(new Caller(0, "a", note));
    assertThat(lobby.enter(new Caller(-1, "a", note))).isTrue();
    assertThat(hungUp).isEmpty();
  }

  @Test
  void aFullLobbySendsAwayThoseWhoHaveWaitedLongest() {
    for (int i = 0; i < PendingConnections.MOST + 2; i++) {
      assertThat(lobby.enter(new Caller(i, "address " + i, note))).isTrue();
    }
    assertThat(hungUp).containsExactly(0, 1);
  }
}
