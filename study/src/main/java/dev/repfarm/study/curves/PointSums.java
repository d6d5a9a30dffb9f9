package dev.repfarm.study.curves;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.study.result.DesignResult.CurvePoint;

/**
 * One point of a curve, over replications. Only groups are independent, and a point may be missing
 * from some of a group, so its mean is a ratio of the groups' sums to their counts.
 */
final class PointSums {
  /** Values are taken less the first, so that a large level costs the variance no digits. */
  private double origin;

  private long group = -1;
  private double groupSum;
  private double groupCount;
  private long groups;
  private double sum;
  private double count;
  private double sumSquares;
  private double products;
  private double countSquares;

  /** Takes the values in the order of their groups. */
  void add(long itsGroup, double value) {
    if (group < 0) {
      origin = value;
    }
    if (itsGroup != group) {
      closeGroup();
      group = itsGroup;
    }
    groupSum += value - origin;
    groupCount++;
  }

  private void closeGroup() {
    if (groupCount > 0) {
      groups++;
      sum += groupSum;
      count += groupCount;
      sumSquares += groupSum * groupSum;
      products += groupSum * groupCount;
      countSquares += groupCount * groupCount;
      groupSum = 0;
      groupCount = 0;
    }
  }

  long values() {
    return (long) (count + groupCount);
  }

  /** With Student's interval. It needs at least one value. */
  CurvePoint estimate(double at, double confidence) {
    closeGroup();
    double ratio = sum / count;
    double mean = origin + ratio;
    if (groups < 2) {
      return new CurvePoint(at, mean, null, null, (long) count);
    }
    double residuals =
        Math.max(0, sumSquares - 2 * ratio * products + ratio * ratio * countSquares);
    double df = (double) groups - 1;
    double error = Math.sqrt(residuals * (double) groups / df) / count;
    double half = Critical.t(df, (1 - confidence) / 2) * error;
    return new CurvePoint(at, mean, mean - half, mean + half, (long) count);
  }
}
