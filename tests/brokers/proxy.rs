//! A TCP proxy in front of one of the tests' servers, which can cut or silence its connections.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, Weak};

use crate::services::{HOST, free_port};

/// What a client writes, and the bytes of the same length that the server gets for it.
pub type Swap = (&'static [u8], &'static [u8]);

/// Changes bytes from the server that arrive together.
pub type Edit = Box<dyn Fn(&mut Vec<u8>) + Send>;

pub struct Proxy {
    pub port: u16,
    /// It is `None` during a cut, when new connections are closed at once.
    connections: Arc<Mutex<Option<Vec<Weak<Connection>>>>>,
    edit: Arc<Mutex<Option<Edit>>>,
}

struct Connection {
    /// The client's socket, and the server's.
    ends: [TcpStream; 2],
    is_silent: AtomicBool,
    edit: Arc<Mutex<Option<Edit>>>,
}

impl Proxy {
    /// `swaps` let a client send what its library would refuse. They are undone in what the server sends, and apply
    /// only to bytes that arrive together.
    pub fn to(server_port: u16, swaps: &[Swap]) -> Self {
        let (port, connections) = (free_port(), Arc::new(Mutex::new(Some(Vec::new()))));
        let listener = TcpListener::bind((HOST, port)).unwrap();
        // Kafka tells its clients where to connect, as a host and a port of four bytes.
        let advertised = |port: u16| [HOST.as_bytes(), &u32::from(port).to_be_bytes()].concat();
        let swaps = swaps.iter().map(|(written, sent)| [written.to_vec(), sent.to_vec()]);
        let swaps = Vec::from_iter(swaps.chain([[advertised(port), advertised(server_port)]]));
        let edit = Arc::new(Mutex::new(None));
        let proxy = Self { port, connections: connections.clone(), edit: edit.clone() };
        std::thread::spawn(move || {
            for client in listener.incoming().flatten() {
                if let Some(connections) = &mut *connections.lock().unwrap()
                    && let Ok(server) = TcpStream::connect((HOST, server_port))
                {
                    let connection = Arc::new(Connection {
                        ends: [client, server],
                        is_silent: false.into(),
                        edit: edit.clone(),
                    });
                    connections.push(Arc::downgrade(&connection));
                    for from in [0, 1] {
                        let (connection, swaps) = (connection.clone(), swaps.clone());
                        std::thread::spawn(move || connection.forward(from, &swaps));
                    }
                }
            }
        });
        proxy
    }

    pub fn address(&self) -> String {
        format!("{HOST}:{}", self.port)
    }

    /// Applies `edit` to all that the server sends from now on.
    pub fn edit_answers(&self, edit: Option<Edit>) {
        *self.edit.lock().unwrap() = edit;
    }

    /// Leaves the present connections open, and drops all that is sent on them. New connections work.
    pub fn silence(&self) {
        for connection in self.connections.lock().unwrap().iter().flatten().filter_map(Weak::upgrade) {
            connection.is_silent.store(true, SeqCst);
        }
    }

    /// Closes every connection, and lets no new one through until [`Self::mend`].
    pub fn cut(&self) {
        let connections = self.connections.lock().unwrap().take();
        connections.iter().flatten().filter_map(Weak::upgrade).for_each(|connection| connection.close());
    }

    pub fn mend(&self) {
        self.connections.lock().unwrap().get_or_insert_default();
    }
}

impl Connection {
    /// Copies what arrives at the end `from` to the other end, until one of them closes.
    fn forward(&self, from: usize, swaps: &[[Vec<u8>; 2]]) {
        let (mut source, mut target, mut buffer) = (&self.ends[from], &self.ends[1 - from], vec![0; 1 << 16]);
        let _ = target.set_nodelay(true);
        while let Ok(length @ 1..) = source.read(&mut buffer) {
            let mut bytes = buffer[..length].to_vec();
            for (old, new) in swaps.iter().map(|swap| (&swap[from], &swap[1 - from])) {
                while let Some(at) = bytes.windows(old.len()).position(|window| window == &old[..]) {
                    bytes[at..at + old.len()].copy_from_slice(new);
                }
            }
            if from == 1
                && let Some(edit) = &*self.edit.lock().unwrap()
            {
                edit(&mut bytes);
            }
            if !self.is_silent.load(SeqCst) && target.write_all(&bytes).is_err() {
                break;
            }
        }
        self.close();
    }

    fn close(&self) {
        // It fails only for a socket that has been closed already.
        self.ends.iter().for_each(|end| _ = end.shutdown(Shutdown::Both));
    }
}
