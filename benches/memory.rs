//! Allocations and peak heap. A reallocation counts as a new block beside the old one, so peaks err high.

mod support;

use std::hint::black_box;
use std::time::Instant;

use allocation_counter::{AllocationInfo, measure};
use mcptt_codec::{
    KeyId, Message, Policy, Profile, Protection, Xpk, decode, encode, open, protect,
};

use support::hostile::{HOSTILE, SEARCHED, exclusive_parts};
use support::peer::{MULTIPART, Peer, multipart};
use support::shapes::{SHAPES, roomy};

fn heap_of<R>(run: impl FnOnce() -> R) -> AllocationInfo {
    measure(|| drop(black_box(run())))
}

fn main() {
    let (peer, policy) = (Peer::client(), roomy());
    let (key, full) = (&peer.key, Protection::full(&peer.key));
    let report = |name: String, wire: usize, heap: AllocationInfo| {
        println!(
            "{name}\t{wire}\t{}\t{}\t{:.2}",
            heap.count_total,
            heap.bytes_max,
            heap.bytes_max as f64 / wire as f64
        );
    };

    println!("case\twire octets\tallocations\tpeak octets\tpeak / wire");
    let large = [
        ("list of 10,000", support::list(10_000)),
        ("regroup of 10,000", support::regroup(10_000)),
    ];
    for (name, body) in support::core_documents().into_iter().chain(large) {
        let wire = encode(&body, &full).unwrap();
        let (content_type, bytes) = (wire.content_type(), wire.bytes());
        report(
            format!("{name}, encode"),
            bytes.len(),
            heap_of(|| encode(&body, &full).unwrap()),
        );
        report(
            format!("{name}, decode"),
            bytes.len(),
            heap_of(|| decode(content_type, bytes, key, &policy).unwrap()),
        );
    }
    for (name, usual, shape) in SHAPES {
        for count in [usual, 10 * usual] {
            let (content_type, bytes) = shape(&peer, count);
            report(
                format!("{count} {name}, decode"),
                bytes.len(),
                heap_of(|| decode(&content_type, &bytes, key, &policy).unwrap()),
            );
        }
    }

    let kept = measure(|| {
        std::mem::forget(
            Xpk::new(&[7; 16], KeyId::new(0x2000_0001), "sip:a@mcptt.example").unwrap(),
        )
    });
    println!("\nheap octets per stored key\t{}", kept.bytes_current);

    println!("\nhostile case\toctets\toutcome\tms\tpeak / (25 x octets + 16 MB)");
    for size in [256 << 10, 2 << 20, (16 << 20) - (256 << 10)] {
        for (name, parts) in HOSTILE.into_iter().chain(SEARCHED) {
            let (clear, signed) = (multipart(&parts(size)), peer.signed(&parts(size)));
            receive_hostile(name, &signed, key);
            report_hostile(&format!("{name}, protect"), &clear, || {
                protect(MULTIPART, &clear, &full).map(drop)
            });
            let entity = [
                format!("Content-Type: {MULTIPART}\r\n\r\n").as_bytes(),
                &clear,
            ]
            .concat();
            report_hostile(&format!("{name}, exposed"), &entity, || {
                Message::parse(&entity)?
                    .exposed(&Profile::default())
                    .map(drop)
            });
        }
        receive_hostile("exclusive transforms", &exclusive_parts(&peer, size), key);
    }
}

fn receive_hostile(name: &str, body: &[u8], key: &Xpk) {
    let policy = Policy::default().allow_clear().allow_unsigned();
    report_hostile(&format!("{name}, decode"), body, || {
        decode(MULTIPART, body, key, &policy).map(drop)
    });
    report_hostile(&format!("{name}, open"), body, || {
        open(MULTIPART, body, key, &policy).map(drop)
    });
}

fn report_hostile(name: &str, body: &[u8], run: impl FnOnce() -> mcptt_codec::Result<()>) {
    let (start, mut outcome) = (Instant::now(), Ok(()));
    let peak = heap_of(|| outcome = run()).bytes_max as usize + body.len();
    let (milliseconds, share) = (
        start.elapsed().as_millis(),
        peak as f64 / (25 * body.len() + 16_000_000) as f64,
    );
    let outcome = outcome.map_or_else(|error| format!("{:?}", error.kind()), |()| "Ok".to_owned());
    println!(
        "{name}\t{}\t{outcome}\t{milliseconds}\t{share:.2}",
        body.len()
    );
}
