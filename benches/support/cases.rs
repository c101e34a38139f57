//! The five things that a client or server does to every message.

use std::hint::black_box;

use mcptt_codec::model::McpttInfo;
use mcptt_codec::{FanOut, Policy, Profile, Protection, decode, encode, reprotect};

use super::floor::{Floor, Keys};
use super::peer::{MULTIPART, Peer};
use super::plaintexts;

/// Calls `visit` with each case's name, how many messages one run handles, the case, and its floor.
pub fn each(mut visit: impl FnMut(&str, usize, &mut dyn FnMut(), &mut dyn FnMut())) {
    let client = Peer::client();
    let server = Peer::server();
    let body = super::reference();
    let policy = Policy::default();
    let keys = Keys::of(&client);
    let next_keys = Keys::of(&server);
    let full = Protection::full(&client.key);
    let wire = encode(&body, &full).unwrap();
    let floor = Floor::of_wire(&client, &wire);
    let open = |content_type: &str, bytes: &[u8], peer: &Peer| {
        decode(content_type, black_box(bytes), &peer.key, &policy).unwrap()
    };
    assert_eq!(*open(wire.content_type(), wire.bytes(), &client), body);

    visit(
        "encode",
        1,
        &mut || drop(black_box(encode(black_box(&body), &full).unwrap())),
        &mut || floor.protect(&keys),
    );
    visit(
        "decode",
        1,
        &mut || drop(black_box(open(wire.content_type(), wire.bytes(), &client))),
        &mut || floor.open(&keys),
    );

    let foreign = super::foreign(&client);
    assert_eq!(
        open(MULTIPART, &foreign.multipart, &client).get::<McpttInfo>(),
        body.get()
    );
    let foreign_floor = Floor::new(&client, plaintexts("m:"), foreign.xml, foreign.signed_info);
    visit(
        "decode-foreign",
        1,
        &mut || drop(black_box(open(MULTIPART, &foreign.multipart, &client))),
        &mut || foreign_floor.open(&keys),
    );

    let identities: Vec<_> = super::users(1000).collect();
    let members: Vec<_> = (0u32..)
        .zip(&identities)
        .map(|(number, identity)| Peer::new([number as u8; 16], 0x2000_0000 + number, identity))
        .collect();
    let member_keys = Vec::from_iter(members.iter().map(Keys::of));
    let profile = Profile::default();
    assert_eq!(identities[0].len(), super::GROUP.len());
    let mut fan_out = || {
        let prepared = FanOut::new(&body, &profile, &["mcptt-request-uri"]).unwrap();
        members
            .iter()
            .zip(&identities)
            .for_each(|(member, identity)| {
                drop(black_box(prepared.seal(&member.key, &[identity]).unwrap()))
            });
    };
    visit("fan-out", members.len(), &mut fan_out, &mut || {
        member_keys.iter().for_each(|keys| floor.protect(keys))
    });

    let next_hop = Protection::full(&server.key);
    let hop = || {
        reprotect(
            wire.content_type(),
            black_box(wire.bytes()),
            &client.key,
            &policy,
            &next_hop,
        )
        .unwrap()
    };
    let forwarded = hop();
    assert_eq!(
        *open(forwarded.content_type(), forwarded.bytes(), &server),
        body
    );
    visit("reprotect", 1, &mut || drop(black_box(hop())), &mut || {
        floor.open(&keys);
        floor.protect(&next_keys);
    });
}
