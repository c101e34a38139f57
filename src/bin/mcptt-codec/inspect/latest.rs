//! Messages in a row share their second and their ends, so their text is kept.

use std::net::SocketAddr;
use std::time::Duration;

use mcptt_codec::model::DateTime;

#[derive(Default)]
pub struct Latest {
    second: Option<(u64, DateTime)>,
    addresses: [Option<(SocketAddr, String)>; 2],
}

impl Latest {
    /// RFC 3339.
    pub fn utc(&mut self, time: Duration) -> Option<String> {
        let seconds = time.as_secs();
        if self
            .second
            .as_ref()
            .is_none_or(|(latest, _)| *latest != seconds)
        {
            self.second = Some((seconds, DateTime::from_unix_seconds(seconds).ok()?));
        }
        let whole = self.second.as_ref()?.1.as_str().trim_end_matches('Z');
        Some([whole, &format!(".{:06}Z", time.subsec_micros())].concat())
    }

    pub fn address(&mut self, address: SocketAddr) -> String {
        let mut known = self.addresses.iter().flatten();
        if let Some((_, text)) = known.find(|(other, _)| *other == address) {
            return text.clone();
        }
        self.addresses.swap(0, 1);
        self.addresses[0]
            .insert((address, address.to_string()))
            .1
            .clone()
    }
}
