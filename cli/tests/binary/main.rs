//! Drives the real `sarban` binary over loopback.

#![cfg(test)]

mod check;
#[path = "../../../tests/brokers/collector.rs"]
mod collector;
mod examples;
mod explain;
mod harness;
mod import;
mod kamelets;
mod limits;
mod manual;
mod pod;
mod released;
mod run;
mod saved_files;
mod test;
mod text;
mod traces;
mod tutorial;
