//! Recognises ESP with the NULL cipher (RFC 2410) by the heuristics of RFC 5879.

use etherparse::{IpNumber, Ipv4HeaderSlice, Ipv6HeaderSlice, TcpSlice, UdpSlice};

use super::octets::u16_at;

const HEADER: usize = 8;
/// The lengths of the IV and of the ICV. Only AES-GMAC has an IV (RFC 4543). The longest ICV is tried first, because
/// its random octets look like a trailer now and then, and those of a message do not.
const SHAPES: [(usize, usize); 6] = [(0, 32), (0, 24), (0, 16), (8, 16), (0, 12), (0, 0)];

/// The next protocol and its octets; `None` if they are encrypted.
pub fn null_payload(packet: &[u8]) -> Option<(u8, &[u8])> {
    SHAPES.into_iter().find_map(|(iv, icv)| {
        let content = packet.get(HEADER + iv..packet.len().checked_sub(icv)?)?;
        let (padded, &[pad_length, protocol]) = content.split_last_chunk()?;
        let (payload, padding) = padded.split_at(padded.len().checked_sub(pad_length.into())?);
        // RFC 4303 2.4.
        let is_padding = padding.iter().copied().eq(1..=pad_length);
        (is_padding && is_plausible(protocol.into(), payload)).then_some((protocol, payload))
    })
}

/// Ciphertext passes the test of the padding once in 256 times.
fn is_plausible(protocol: IpNumber, payload: &[u8]) -> bool {
    let number_at = |at| u16_at(payload, at).map(usize::from);
    match protocol {
        // RFC 4303 2.7: padding may follow a payload that has a length of its own.
        IpNumber::UDP => UdpSlice::from_slice(payload).is_ok_and(|udp| udp.length() > 0),
        IpNumber::TCP => TcpSlice::from_slice(payload)
            .is_ok_and(|tcp| tcp.urgent_pointer() == 0 && (tcp.ack() || tcp.syn() || tcp.rst())),
        IpNumber::IPV4 => Ipv4HeaderSlice::from_slice(payload)
            .is_ok_and(|ip| usize::from(ip.total_len()) <= payload.len()),
        IpNumber::IPV6 => Ipv6HeaderSlice::from_slice(payload)
            .is_ok_and(|ip| usize::from(ip.payload_length()) < payload.len()),
        IpNumber::SCTP => number_at(14).is_ok_and(|chunk| 12 + chunk <= payload.len()),
        IpNumber::GRE => number_at(0).is_ok_and(|flags| flags & 0x4FFF == 0),
        _ => false,
    }
}
