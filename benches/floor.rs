//! Each main case beside the bare cryptography that it cannot do without.
//!
//! Prints `NAME<TAB>ns<TAB>floor_ns<TAB>ratio`. Arguments select cases by name.

mod support;

use std::time::Duration;

fn main() {
    let selected: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    support::cases::each(|name, messages, case, floor| {
        if selected.is_empty() || selected.iter().any(|wanted| wanted == name) {
            let [ns, floor_ns] = support::alternate(Duration::from_secs(3), [case, floor])
                .map(|total| total / messages as f64);
            println!("{name}\t{ns:.0}\t{floor_ns:.0}\t{:.2}", ns / floor_ns);
        }
    });
}
