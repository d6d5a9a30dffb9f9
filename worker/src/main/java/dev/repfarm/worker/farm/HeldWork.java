package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.CoordinatorMessage;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A worker's tasks and outcomes, which outlive any connection and any coordinator. */
final class HeldWork implements AutoCloseable {
  private static final Executor AFTER_A_MOMENT =
      CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS, Runnable::run);

  final Outbox outbox = new Outbox();
  private final RemoteFiles files = new RemoteFiles(outbox::request);
  private final Supplier<Duty> duty;
  private final TaskExecutor executor;

  HeldWork(TaskExecutor.Factory executors, Supplier<Duty> duty) {
    this.duty = duty;
    executor = executors.open(files, this::finished);
  }

  /** Hands back the tasks that have not begun, unless the worker is to take tasks. */
  Duty followDuty() {
    Duty now = duty.get();
    if (now != Duty.WORK) {
      executor.handBack().forEach(outbox::release);
    }
    return now;
  }

  /** Prepares to tell a new connection all that the last one may have lost. */
  void startOver() {
    files.askAgain(outbox::startOver);
  }

  void obey(CoordinatorMessage order) {
    if (order instanceof CoordinatorMessage.Assign assign) {
      // A task that is not held is left out of the heartbeats, and so goes to another worker.
      if (duty.get() == Duty.WORK && outbox.hold(assign.task())) {
        executor.assign(assign.task());
      }
    } else if (order instanceof CoordinatorMessage.Revoke revoke) {
      outbox.release(revoke.taskId());
      executor.revoke(revoke.taskId());
    } else if (order instanceof CoordinatorMessage.Acknowledge safe) {
      safe.taskIds().forEach(outbox::release);
    } else if (order instanceof CoordinatorMessage.Identify unknown) {
      unknown.taskIds().forEach(outbox::identify);
    } else if (order instanceof CoordinatorMessage.FilePart part) {
      files.received(part);
    }
  }

  /**
   * Ctrl-C and batch systems signal a model's processes along with the worker. A failure may thus
   * be the first sign of a stop, and no fault of the model: it waits a moment, and if the worker is
   * leaving by then, another worker runs the task.
   */
  private void finished(Outcome outcome) {
    if (Task.isUrgent(outcome.taskId())
        || (outcome instanceof Outcome.Completed completed && completed.skipped().isEmpty())) {
      outbox.answer(outcome);
      return;
    }
    AFTER_A_MOMENT.execute(
        () -> {
          if (duty.get().isLeaving()) {
            outbox.release(outcome.taskId());
          } else {
            outbox.answer(outcome);
          }
        });
  }

  @Override
  public void close() {
    files.close();
    executor.close();
  }
}
