//! Reconciles Sarban's resources into runner pods.
