package dev.repfarm.worker.builtin;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.lognormal;
import static dev.repfarm.model.Distributions.triangular;
import static dev.repfarm.model.Range.atLeast;
import static dev.repfarm.model.Range.between;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.Level;
import dev.repfarm.model.Model;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;

/** A day at a screening clinic. The figures are illustrative, and times are in minutes. */
final class Clinic implements Model {
  private static final double[] DUTY_MEANS = {1.0, 1.5, 1.2, 1.0, 1.8, 1.5};

  @Override
  public String help() {
    return "A day at a screening clinic, where two technicians divide six duties between them.";
  }

  @Override
  public void build(Run run) {
    int patients = run.integer("patients", 30, atLeast(1), "Patients in the day");
    double gap = run.number("gap", 5, atLeast(0), "Minutes between appointments");
    int split = run.integer("split", 3, between(1, 5), "Duties that technician 1 does, of the six");
    double pHigh =
        run.number("p_high", 0.25, between(0, 1), "Chance that a patient needs the nurse");

    Day day = new Day(run, split, pHigh);
    run.every(gap, () -> day.new Patient().arrive()).startingAt(0).times(patients);
  }

  private static Distribution taskTime(double mean) {
    return lognormal(mean, mean / 2);
  }

  private static final class Day {
    private final Run run;
    private final int split;
    private final Input questionnaire;
    private final Input[] duties = new Input[DUTY_MEANS.length];
    private final Input needsNurse;
    private final Input consultation;
    private final Input appointment;
    private final Resource clerk;
    private final Resource technician1;
    private final Resource technician2;
    private final Resource nurse;
    private final Tally timeInClinic;
    private final Level present;
    private int arrivals;

    Day(Run run, int split, double pHigh) {
      this.run = run;
      this.split = split;
      questionnaire = run.input("questionnaire", triangular(1, 2, 4));
      for (int duty = 0; duty < duties.length; duty++) {
        duties[duty] = run.input("duty_" + (duty + 1), taskTime(DUTY_MEANS[duty]));
      }
      needsNurse = run.input("needs_nurse", bernoulli(pHigh));
      consultation = run.input("nurse", taskTime(8));
      appointment = run.input("appointment", taskTime(1.5));

      clerk = run.resource("clerk", 1);
      technician1 = run.resource("technician_1", 1);
      technician2 = run.resource("technician_2", 1);
      nurse = run.resource("nurse", 1);

      timeInClinic = run.tally("time_in_clinic");
      present = run.level("patients_present", 0);
      run.output("technician_1_utilisation", technician1.utilisation());
      run.output("technician_2_utilisation", technician2.utilisation());
      run.output("nurse_utilisation", nurse.utilisation());
    }

    private final class Patient {
      private final int number = arrivals++;
      private final double arrived = run.now();

      void arrive() {
        present.add(1);
        clerk.use(questionnaire.next(), this::seeTechnician1);
      }

      private void seeTechnician1() {
        technician1.use(dutyTime(0, split), this::seeTechnician2);
      }

      private void seeTechnician2() {
        technician2.use(dutyTime(split, duties.length), this::seeNurseIfNeeded);
      }

      private void seeNurseIfNeeded() {
        if (needsNurse.happens()) {
          nurse.use(consultation.next(), this::bookAppointment);
        } else {
          bookAppointment();
        }
      }

      /** The nurse reorders patients differently in each design, so this draw goes by patient. */
      private void bookAppointment() {
        clerk.use(appointment.drawFor(number, 0), this::leave);
      }

      private void leave() {
        present.add(-1);
        timeInClinic.add(run.now() - arrived);
      }

      private double dutyTime(int from, int to) {
        double total = 0;
        for (int duty = from; duty < to; duty++) {
          total += duties[duty].next();
        }
        return total;
      }
    }
  }
}
