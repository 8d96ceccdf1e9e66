//! Sarban's Kubernetes resources, and the bundle that a runner loads.
