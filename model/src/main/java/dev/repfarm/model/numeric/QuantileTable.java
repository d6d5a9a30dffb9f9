package dev.repfarm.model.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A smooth quantile function, as polynomials of degree 7 on pieces that shrink towards both tails.
 *
 * <p>Each halving of the tail probability has 16 pieces, so the bits of that probability index the
 * table with no search. A piece is fitted on first use and checked between its nodes; one that
 * fails leaves its part to the exact function. No value depends on the order of use, so threads may
 * share a table.
 */
@SuppressWarnings("ReferenceEquality") // UNFIT is a marker
public final class QuantileTable {
  /** The function to tabulate. */
  @FunctionalInterface
  public interface Exact {
    /** The value with probability {@code tail}, at most a half, above it or below it. */
    double at(double tail, boolean upper);
  }

  private static final int SHIFT = 48;
  private static final int PIECES_A_SIDE = 52 * 16;
  private static final long HALF_BITS = Double.doubleToRawLongBits(0.5);
  private static final int NODES = 8;

  /** As a share of a piece's rise. No piece is wider than 1/64, which bounds the error in u. */
  private static final double TOLERANCE = 1e-9;

  /** Chebyshev's extreme points on -1 to 1: they include the ends, so that pieces meet. */
  private static final double[] NODE = new double[NODES];

  private static final double[] CHECKED = {-0.78, 0, 0.78};
  private static final Piece UNFIT = new Piece(0, 0, new double[NODES]);

  static {
    Arrays.setAll(NODE, i -> -StrictMath.cos(Math.PI * i / (NODES - 1)));
  }

  private final Exact exact;
  private final @Nullable Piece[] pieces = new Piece[2 * PIECES_A_SIDE];

  public QuantileTable(Exact exact) {
    this.exact = exact;
  }

  /** The quantile of {@code u}, which must lie strictly between 0 and 1. */
  public double at(double u) {
    long lowerBits = Double.doubleToRawLongBits(u);
    long upperBits = Double.doubleToRawLongBits(1 - u);
    long upperMask = (upperBits - lowerBits) >> 63;
    long tailBits = lowerBits + ((upperBits - lowerBits) & upperMask);
    long index = 2 * ((HALF_BITS - tailBits) >>> SHIFT) - upperMask;
    if (index < pieces.length) {
      Piece piece = pieces[(int) index];
      if (piece != null && piece != UNFIT) {
        return piece.at(Double.longBitsToDouble(tailBits));
      }
    }
    return untabulated(u, index);
  }

  private double untabulated(double u, long index) {
    if (!(u > 0 && u < 1)) {
      throw new IllegalArgumentException("A quantile needs 0 < u < 1, not " + u);
    }
    double tail = Math.min(u, 1 - u);
    boolean upper = u > 0.5;
    Piece piece = index < pieces.length ? pieces[(int) index] : UNFIT;
    if (piece == null) {
      piece = fit(index / 2, upper);
      pieces[(int) index] = piece;
    }
    return piece == UNFIT ? exact.at(tail, upper) : piece.at(tail);
  }

  private Piece fit(long place, boolean upper) {
    double high = Double.longBitsToDouble(HALF_BITS - (place << SHIFT));
    double low = Double.longBitsToDouble(HALF_BITS - ((place + 1) << SHIFT));
    double centre = (low + high) / 2;
    double radius = (high - low) / 2;
    double[] values = new double[NODES];
    Arrays.setAll(values, i -> exact.at(centre + radius * NODE[i], upper));
    double allowed = TOLERANCE * Math.abs(values[NODES - 1] - values[0]) + 8 * Math.ulp(values[0]);
    Piece piece = new Piece(centre, 1 / radius, interpolate(values));
    for (double point : CHECKED) {
      double tail = centre + radius * point;
      if (!(Math.abs(piece.at(tail) - exact.at(tail, upper)) <= allowed)) {
        return UNFIT;
      }
    }
    return piece;
  }

  /** Newton's divided differences, multiplied out into the coefficients of the powers. */
  private static double[] interpolate(double[] values) {
    double[] c = values.clone();
    for (int order = 1; order < NODES; order++) {
      for (int i = NODES - 1; i >= order; i--) {
        c[i] = (c[i] - c[i - 1]) / (NODE[i] - NODE[i - order]);
      }
    }
    for (int node = NODES - 2; node >= 0; node--) {
      for (int i = node; i < NODES - 1; i++) {
        c[i] -= NODE[node] * c[i + 1];
      }
    }
    return c;
  }

  /** Its fields are final, so a thread that finds it in the table sees it whole. */
  private record Piece(
      double centre,
      double scale,
      double c0,
      double c1,
      double c2,
      double c3,
      double c4,
      double c5,
      double c6,
      double c7) {
    Piece(double centre, double scale, double[] c) {
      this(centre, scale, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
    }

    double at(double tail) {
      double x = (tail - centre) * scale;
      double xx = x * x;
      return c0 + ((c1 * x + xx * (c2 + c3 * x)) + xx * xx * ((c4 + c5 * x) + xx * (c6 + c7 * x)));
    }
  }
}
