//! A message that was found, and where.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ends {
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub transport: &'static str,
}

/// A message, or why one that was seen to begin is not there.
#[derive(Debug, PartialEq)]
pub struct Found {
    /// Since 1970, of the packet that completed it.
    pub time: Option<Duration>,
    pub ends: Option<Ends>,
    pub message: Result<Vec<u8>, String>,
}

impl Found {
    pub fn alone(message: Result<Vec<u8>, String>) -> Self {
        Self {
            time: None,
            ends: None,
            message,
        }
    }

    pub fn new(time: Duration, ends: Ends, message: Result<Vec<u8>, String>) -> Self {
        Self {
            time: Some(time),
            ends: Some(ends),
            message,
        }
    }
}

pub fn ends(
    [from, to]: [IpAddr; 2],
    from_port: u16,
    to_port: u16,
    transport: &'static str,
) -> Ends {
    Ends {
        from: (from, from_port).into(),
        to: (to, to_port).into(),
        transport,
    }
}
