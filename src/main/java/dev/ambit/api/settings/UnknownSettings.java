package dev.ambit.api.settings;

import dev.ambit.model.Ids;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.stereotype.Component;

/**
 * Names each setting under {@code ambit} that nothing reads. It runs before the database is opened, so that its warning
 * also explains a start that fails, and it only warns, since a deployment with such a setting may have run for years.
 */
@Component
final class UnknownSettings implements BeanFactoryPostProcessor {
    private static final Logger LOG = LoggerFactory.getLogger(UnknownSettings.class);

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        warnings(new KnownSettings(beans), beans.getBean(ConfigurableEnvironment.class))
                .forEach(LOG::warn);
    }

    static List<String> warnings(KnownSettings known, ConfigurableEnvironment environment) {
        return Setting.under(KnownSettings.PREFIX, environment).stream()
                .flatMap(List::stream)
                .filter(setting -> !known.includes(setting))
                .map(setting -> "The setting " + Ids.quoted(spelt(KnownSettings.PREFIX + "." + setting, setting))
                        + " is not known, and has no effect. The nearest known one is "
                        + Ids.quoted(spelt(known.nearest(setting), setting)) + ".")
                .distinct()
                .toList();
    }

    /** In the form that the setting was given in. */
    private static String spelt(String name, Setting like) {
        return like.fromVariable() ? name.replace("-", "").replace('.', '_').toUpperCase(Locale.ROOT) : name;
    }
}
