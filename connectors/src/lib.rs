//! Connects Sarban's engine to external systems.
