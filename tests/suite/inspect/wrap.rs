//! Wraps packets in the layers that networks use. Each tunnel takes an IP packet and gives one.

use etherparse::{IpFragOffset, Ipv4Header, PacketBuilder};

pub type Tunnel = fn(&[u8]) -> Vec<u8>;

pub const TUNNELS: [(&str, Tunnel); 12] = [
    ("GTP-U", gtp_u),
    ("ESP", |inner| ip(50, &esp(4, inner, 12))),
    ("ESP", |inner| udp(4500, &esp(4, inner, 16))),
    ("AH", |inner| {
        ip(
            51,
            &[&[4, 4, 0, 0, 0, 0, 0, 9][..], &[0; 16], inner].concat(),
        )
    }),
    ("IP in IP", |inner| ip(4, inner)),
    ("GRE", |inner| {
        ip(
            47,
            &[&[0x30, 0, 8, 0, 0, 0, 0, 7, 0, 0, 0, 1], inner].concat(),
        )
    }),
    ("GRE", |inner| udp(4754, &[&[0, 0, 8, 0], inner].concat())),
    ("ERSPAN", |inner| {
        ip(
            47,
            &[vec![0, 0, 0x88, 0xBE], ethernet(0x0800, inner)].concat(),
        )
    }),
    ("VXLAN", |inner| vxlan(0x0800, inner)),
    ("MPLS", |inner| {
        ip(137, &[&[0, 1, 0, 64, 0, 2, 1, 64], inner].concat())
    }),
    ("MPLS", |inner| udp(6635, &[&[0, 2, 1, 64], inner].concat())),
    ("PPPoE", |inner| {
        let length = (inner.len() as u16 + 2).to_be_bytes();
        vxlan(
            0x8864,
            &[&[0x11, 0, 0, 1][..], &length, &[0, 0x21], inner].concat(),
        )
    }),
];

pub fn ip(protocol: u8, payload: &[u8]) -> Vec<u8> {
    let header = Ipv4Header::new(
        payload.len() as u16,
        64,
        protocol.into(),
        [198, 51, 100, 1],
        [198, 51, 100, 2],
    );
    [&header.unwrap().to_bytes()[..], payload].concat()
}

pub fn udp(port: u16, payload: &[u8]) -> Vec<u8> {
    let header = [port, port, payload.len() as u16 + 8, 0].map(u16::to_be_bytes);
    ip(17, &[header.as_flattened(), payload].concat())
}

/// The segments of one stream, each with its offset.
pub fn tcp(port: u16, offset: usize, payload: &[u8]) -> Vec<u8> {
    let builder = PacketBuilder::ipv4([192, 0, 2, 7], [192, 0, 2, 1], 64);
    let mut packet = Vec::new();
    builder
        .tcp(port, 5060, offset as u32, 65_535)
        .ack(1)
        .write(&mut packet, payload)
        .unwrap();
    packet
}

pub fn ethernet(ether_type: u16, payload: &[u8]) -> Vec<u8> {
    [&[2; 12][..], &ether_type.to_be_bytes(), payload].concat()
}

pub fn vxlan(ether_type: u16, payload: &[u8]) -> Vec<u8> {
    udp(
        4789,
        &[vec![8, 0, 0, 0, 0, 0, 5, 0], ethernet(ether_type, payload)].concat(),
    )
}

/// With two extension headers: a PDCP PDU number, and 5G's PDU session container.
pub fn gtp_u(inner: &[u8]) -> Vec<u8> {
    let length = (inner.len() as u16 + 12).to_be_bytes();
    let fields = [0, 0, 0, 0x2A, 0, 0, 0, 0xC0, 1, 0, 1, 0x85, 1, 0x10, 5, 0];
    udp(2152, &[&[0x34, 255][..], &length, &fields, inner].concat())
}

pub fn esp(protocol: u8, payload: &[u8], icv_length: usize) -> Vec<u8> {
    let pad_length = ((payload.len() + 2).next_multiple_of(4) - payload.len() - 2) as u8;
    let trailer = Vec::from_iter((1..=pad_length).chain([pad_length, protocol]));
    [
        &[0, 0, 0x10, 1, 0, 0, 0, 1],
        payload,
        &trailer,
        &vec![0xA5; icv_length],
    ]
    .concat()
}

/// Cuts an IPv4 packet into fragments of `size` octets.
pub fn fragmented(packet: &[u8], id: u16, size: usize) -> Vec<Vec<u8>> {
    let (mut header, payload) = Ipv4Header::from_slice(packet).unwrap();
    let fragment = |(number, chunk): (usize, &[u8])| {
        (header.identification, header.dont_fragment) = (id, false);
        header.more_fragments = (number + 1) * size < payload.len();
        header.fragment_offset = IpFragOffset::try_new((number * size / 8) as u16).unwrap();
        header.set_payload_len(chunk.len()).unwrap();
        [&header.to_bytes()[..], chunk].concat()
    };
    payload.chunks(size).enumerate().map(fragment).collect()
}

/// One packet for each DATA chunk of the message.
pub fn sctp(message: &[u8], size: usize) -> Vec<Vec<u8>> {
    let packet = |(number, data): (usize, &[u8])| {
        let flags = u8::from(number == 0) << 1 | u8::from((number + 1) * size >= message.len());
        let mut packet = vec![0x13, 0xC4, 0x13, 0xC4, 0, 0, 0, 1, 0, 0, 0, 0, 0, flags];
        packet.extend((data.len() as u16 + 16).to_be_bytes());
        packet.extend((number as u32 + 1).to_be_bytes());
        packet.extend([0; 8].iter().chain(data));
        packet.resize(packet.len().next_multiple_of(4), 0);
        ip(132, &packet)
    };
    message.chunks(size).enumerate().map(packet).collect()
}

/// A masked frame of at least 126 octets.
pub fn websocket(first_octet: u8, payload: &[u8]) -> Vec<u8> {
    let mask = [1, 2, 3, 4];
    let masked = Vec::from_iter(payload.iter().zip(mask.iter().cycle()).map(|(a, b)| a ^ b));
    [
        &[first_octet, 0xFE][..],
        &(payload.len() as u16).to_be_bytes(),
        &mask,
        &masked,
    ]
    .concat()
}
