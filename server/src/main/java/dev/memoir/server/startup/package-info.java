/** Checks the settings, locks the data folder and starts Spring. It explains a failed start in plain words. */
@NullMarked
package dev.memoir.server.startup;

import org.jspecify.annotations.NullMarked;
