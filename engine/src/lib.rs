//! Loads, checks and runs Apache Camel routes.
