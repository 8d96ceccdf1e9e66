//! A TCP proxy in front of one of the tests' servers.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use crate::services::HOST;

/// What a client writes, and the bytes of the same length that the server gets for it.
pub type Swap = (&'static [u8], &'static [u8]);

pub struct Proxy {
    pub address: String,
    accepted: Arc<AtomicUsize>,
    /// The connections with a lower number pass nothing on.
    silent_below: Arc<AtomicUsize>,
}

impl Proxy {
    /// `swaps` let a client send what its library would refuse. They are undone in what the server sends, and apply
    /// only to bytes that arrive together.
    pub fn to(server: String, swaps: &'static [Swap]) -> Self {
        let listener = TcpListener::bind((HOST, 0)).unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let proxy = Self { address, accepted: Arc::default(), silent_below: Arc::default() };
        let (accepted, silent_below) = (proxy.accepted.clone(), proxy.silent_below.clone());
        std::thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let (number, server) = (accepted.fetch_add(1, SeqCst), TcpStream::connect(&server).unwrap());
                let undone = Vec::from_iter(swaps.iter().map(|(written, sent)| (*sent, *written)));
                for (from, to, swaps) in [(&client, &server, swaps.to_vec()), (&server, &client, undone)] {
                    let (from, to, silent_below) =
                        (from.try_clone().unwrap(), to.try_clone().unwrap(), silent_below.clone());
                    std::thread::spawn(move || copy(from, to, &swaps, || number < silent_below.load(SeqCst)));
                }
            }
        });
        proxy
    }

    /// Leaves the present connections open, and drops all that is sent on them. New connections work.
    pub fn silence(&self) {
        self.silent_below.store(self.accepted.load(SeqCst), SeqCst);
    }
}

fn copy(mut from: TcpStream, mut to: TcpStream, swaps: &[Swap], is_silent: impl Fn() -> bool) {
    let mut buffer = vec![0; 1 << 16];
    let _ = to.set_nodelay(true);
    while let Ok(length @ 1..) = from.read(&mut buffer) {
        let bytes = &mut buffer[..length];
        for (old, new) in swaps {
            while let Some(at) = bytes.windows(old.len()).position(|window| window == *old) {
                bytes[at..at + old.len()].copy_from_slice(new);
            }
        }
        if !is_silent() && to.write_all(bytes).is_err() {
            break;
        }
    }
    let _ = to.shutdown(Shutdown::Both);
}
