/**
 * All that a model's author imports. Start at {@link dev.repfarm.model.Model} and {@link
 * dev.repfarm.model.Run}.
 *
 * <pre>{@code
 * public final class Bakery implements Model {
 *   public void build(Run run) {
 *     Input gap = run.input("gap", exponential(run.number("mean_gap", 1.25)));
 *     Input service = run.input("service", exponential(1));
 *     Resource bakers = run.resource("bakers", run.integer("bakers", 1));
 *
 *     run.every(gap, () -> bakers.use(service.next())).until(480);
 *
 *     run.output("wait", bakers.waits());
 *   }
 * }
 * }</pre>
 *
 * <p>Models implement {@code Model}, and may implement {@code Distribution}. The other interfaces
 * are repfarm's to implement, and may gain methods. The packages below this one are not API.
 */
package dev.repfarm.model;
