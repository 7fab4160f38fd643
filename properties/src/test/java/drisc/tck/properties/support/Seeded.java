package drisc.tck.properties.support;

import net.jqwik.api.domains.Domain;
import net.jqwik.api.domains.DomainContext;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Fixes the inputs, so that a verdict can be repeated. {@code -Dproperties.seed} and {@code -Dproperties.tries} give others. */
@AddLifecycleHook(value = Seeded.Settings.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
@Domain(Inputs.class)
@Domain(DomainContext.Global.class)
public abstract class Seeded {
    static final class Settings implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            long seed = Long.getLong("properties.seed", 1) * 1_000_003
                    + context.targetMethod().getName().hashCode();
            context.attributes().setSeed(Long.toString(seed));
            context.attributes().setTries(Integer.getInteger("properties.tries", 100));
            return property.execute();
        }
    }
}
