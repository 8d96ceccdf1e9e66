//! A TCP proxy on loopback between the runner and a broker, with which a test cuts their connections.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use crate::services::{HOST, free_port};

pub struct Proxy {
    pub port: u16,
    /// The clients' connections. It is `None` during a cut, when new ones are closed at once.
    clients: Arc<Mutex<Option<Vec<Weak<TcpStream>>>>>,
}

impl Proxy {
    pub fn start(server_port: u16) -> Self {
        let (port, clients) = (free_port(), Arc::new(Mutex::new(Some(Vec::new()))));
        let (listener, proxy) =
            (TcpListener::bind((HOST, port)).unwrap(), Self { port, clients: clients.clone() });
        thread::spawn(move || {
            for client in listener.incoming().flatten().map(Arc::new) {
                if let Some(clients) = &mut *clients.lock().unwrap()
                    && let Ok(server) = TcpStream::connect((HOST, server_port)).map(Arc::new)
                {
                    clients.push(Arc::downgrade(&client));
                    for (from, to) in [(client.clone(), server.clone()), (server, client)] {
                        thread::spawn(move || {
                            // An error ends the connection, as the end of the stream does.
                            let _ = forward(&from, &to, server_port, port);
                            let _ = (from.shutdown(Shutdown::Both), to.shutdown(Shutdown::Both));
                        });
                    }
                }
            }
        });
        proxy
    }

    /// Closes every connection, and lets no new one through until [`Self::mend`].
    pub fn cut(&self) {
        let clients = self.clients.lock().unwrap().take();
        for client in clients.iter().flatten().filter_map(Weak::upgrade) {
            // It fails only if the connection has ended already.
            let _ = client.shutdown(Shutdown::Both);
        }
    }

    pub fn mend(&self) {
        self.clients.lock().unwrap().get_or_insert_default();
    }
}

/// Copies bytes. Kafka tells its clients where to connect, as a host and a port of four bytes, so that port is
/// replaced with the proxy's.
fn forward(mut from: &TcpStream, mut to: &TcpStream, server_port: u16, proxy_port: u16) -> io::Result<()> {
    let advertised = |port: u16| [HOST.as_bytes(), &u32::from(port).to_be_bytes()].concat();
    let (server, proxy, mut buffer) = (advertised(server_port), advertised(proxy_port), vec![0; 1 << 16]);
    to.set_nodelay(true)?;
    while let count @ 1.. = from.read(&mut buffer)? {
        if let Some(at) = buffer[..count].windows(server.len()).position(|bytes| bytes == server) {
            buffer[at..at + proxy.len()].copy_from_slice(&proxy);
        }
        to.write_all(&buffer[..count])?;
    }
    Ok(())
}
