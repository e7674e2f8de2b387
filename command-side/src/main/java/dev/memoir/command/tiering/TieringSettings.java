package dev.memoir.command.tiering;

import dev.memoir.api.tiering.CoolingPolicy;
import java.time.Duration;

record TieringSettings(CoolingPolicy policy, Duration sweepEvery) {}
