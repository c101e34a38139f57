//! How the cost per item changes with size, and throughput with threads. Each line ends in a ratio.

mod support;

use std::hint::black_box;
use std::time::Duration;

use mcptt_codec::model::McpttInfo;
use mcptt_codec::{Body, Policy, Protection, decode, encode, open, to_xml};

use support::alternate;
use support::hostile::{Names, namespaces, prefixes, signed_through_transform};
use support::peer::{INFO, MULTIPART, Peer};
use support::shapes::{SHAPES, roomy};

const BUDGET: Duration = Duration::from_secs(2);

/// Times `run` on a smaller and a larger input, each given with its number of items.
fn per_item<T, R>(name: &str, inputs: [(usize, T); 2], run: impl Fn(&T) -> R) {
    let [(few, small), (many, large)] = inputs;
    let [small, large] = alternate(
        BUDGET,
        [&mut || drop(black_box(run(&small))), &mut || {
            drop(black_box(run(&large)))
        }],
    );
    let (small, large) = (small / few as f64, large / many as f64);
    println!(
        "{name}\t{few}: {small:.0} ns\t{many}: {large:.0} ns\t{:.2}",
        large / small
    );
}

/// Times `run` on a document whose elements declare the same names, and on one where they are all different.
fn different_against_same<T, R>(name: &str, [same, different]: &[T; 2], run: impl Fn(&T) -> R) {
    let [same, different] = alternate(
        BUDGET,
        [&mut || drop(black_box(run(same))), &mut || {
            drop(black_box(run(different)))
        }],
    );
    println!(
        "{name}\tsame: {:.0} ms\tdifferent: {:.0} ms\t{:.2}",
        same / 1e6,
        different / 1e6,
        different / same
    );
}

/// Takes 12 MB of declarations through the parser, the canonicaliser, the model's reader and the writer.
fn declared_names(name: &str, document: fn(usize, Names) -> String, peer: &Peer) {
    let policy = Policy::default();
    let opened = |wire: &Vec<u8>| open(MULTIPART, wire, &peer.key, &policy).unwrap();
    let decoded = |wire: &Vec<u8>| decode(MULTIPART, wire, &peer.key, &policy).unwrap();
    let documents = [Names::Same, Names::Different].map(|names| document(12_000_000, names));
    let signed = documents.each_ref().map(|xml| peer.signed(&[(INFO, xml)]));
    let transformed = documents.map(|xml| signed_through_transform(peer, &xml));

    different_against_same(&format!("{name}, open"), &signed, opened);
    different_against_same(&format!("{name}, canonicalise"), &transformed, opened);
    different_against_same(&format!("{name}, decode"), &signed, decoded);
    different_against_same(
        &format!("{name}, encode"),
        &signed.each_ref().map(decoded),
        |body| encode(body, &Protection::full(&peer.key)).unwrap(),
    );
}

/// Compares the messages a second of two threads with those of one.
fn two_threads<R>(name: &str, run: impl Fn() -> R + Sync) {
    let on = |threads: usize| {
        std::thread::scope(|scope| {
            for _ in 0..threads {
                scope.spawn(|| (0..4000).for_each(|_| drop(black_box(run()))));
            }
        });
    };
    let [one, two] = alternate(BUDGET, [&mut || on(1), &mut || on(2)]);
    println!("two threads, {name}\t{:.2}", 2.0 * one / two);
}

fn main() {
    let (peer, policy) = (Peer::client(), Policy::default());
    let (key, full) = (&peer.key, Protection::full(&peer.key));
    let seal = |body: &Body| encode(body, &full).unwrap();

    for (name, body) in [
        ("list", support::list as fn(usize) -> Body),
        ("regroup", support::regroup),
    ] {
        per_item(
            &format!("{name}, encode"),
            [100, 10_000].map(|count| (count, body(count))),
            seal,
        );
        per_item(
            &format!("{name}, decode"),
            [100, 10_000].map(|count| (count, seal(&body(count)))),
            |wire| decode(wire.content_type(), wire.bytes(), key, &policy).unwrap(),
        );
    }

    let roomy = roomy();
    for (name, usual, shape) in SHAPES {
        per_item(
            name,
            [usual, 10 * usual].map(|count| (count, shape(&peer, count))),
            |(content_type, bytes)| decode(content_type, bytes, key, &roomy).unwrap(),
        );
    }

    declared_names("prefixes", prefixes, &peer);
    declared_names("namespaces", namespaces, &peer);

    let body = support::reference();
    let wire = seal(&body);
    // It shares nothing, so it shows what the machine can give a second thread.
    two_threads("control", || {
        to_xml(body.get::<McpttInfo>().unwrap()).unwrap()
    });
    two_threads("encode", || seal(&body));
    two_threads("decode", || {
        decode(wire.content_type(), wire.bytes(), key, &policy).unwrap()
    });
}
