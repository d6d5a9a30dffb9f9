/** Formulas of parameters and outputs: arithmetic on data, which can reach nothing else. */
package dev.repfarm.protocol.formula;
