package dev.ambit.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A report's command line: the names of the parts to run, and settings as {@code name=value}. */
final class Arguments {
    private final List<String> known;
    private final List<String> parts = new ArrayList<>();
    private final Map<String, String> settings;

    Arguments(String[] args, List<String> known, Map<String, String> defaults) {
        this.known = known;
        settings = new HashMap<>(defaults);
        for (String arg : args) {
            String[] setting = arg.split("=", 2);
            if (known.contains(arg)) {
                parts.add(arg);
            } else if (setting.length < 2 || settings.replace(setting[0], setting[1]) == null) {
                throw new IllegalArgumentException(
                        arg + " is none of " + known + ", and sets none of " + settings.keySet());
            }
        }
    }

    List<String> parts() {
        return parts.isEmpty() ? known : parts;
    }

    String text(String setting) {
        return settings.get(setting);
    }

    int number(String setting) {
        return Integer.parseInt(text(setting));
    }
}
