package dev.ambit.api.security;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Reads the settings before anything else starts, and keeps a service that has no credentials off the network. */
final class ListenAddress implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    private static final Logger LOG = LoggerFactory.getLogger(ListenAddress.class);

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        SecuritySettings settings = SettingsReader.read(environment);
        context.getBeanFactory().registerSingleton("securitySettings", settings);
        if (settings.isLocal()) {
            keepToLoopback(environment);
            LOG.info("No credentials are configured, so only this machine can connect");
        } else if (!settings.hasCredentials()) {
            LOG.warn("ambit.security.open is set: whoever can connect may read, post and delete");
        }
    }

    private static void keepToLoopback(ConfigurableEnvironment environment) {
        Map<String, Object> addresses = new HashMap<>();
        keepToLoopback("server.address", environment, addresses);
        if (ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            keepToLoopback("management.server.address", environment, addresses);
        }
        // First, because a blank address stands for every interface.
        environment.getPropertySources().addFirst(new MapPropertySource("loopback", addresses));
    }

    private static void keepToLoopback(
            String setting, ConfigurableEnvironment environment, Map<String, Object> addresses) {
        InetAddress address =
                Binder.get(environment).bind(setting, InetAddress.class).orElseGet(InetAddress::getLoopbackAddress);
        if (!address.isLoopbackAddress()) {
            throw new FailureAnalyzedException(
                    setting + " is " + address.getHostAddress() + " and no credentials are configured, so anyone on"
                            + " the network could read, feed and delete trackers.",
                    "Set ambit.security.keys.NAME.secret and .role, or ambit.security.jwt. On a network that you"
                            + " trust, set ambit.security.open=true.");
        }
        addresses.put(setting, address.getHostAddress());
    }
}
