//! Hosts Sarban's engine, with reloads, probes, status and metrics.
