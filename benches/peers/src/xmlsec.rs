//! The binding to `xmlsec.c`.

use std::ffi::{CString, c_char, c_int};

use crate::support::peer::Peer;
use crate::{Library, Parts};

#[repr(C)]
struct Slice(*const u8, usize);

#[repr(C)]
struct Buffer([u8; 8192], usize);

unsafe extern "C" {
    fn peer_start(
        ck: &[u8; 16],
        ik: &[u8; 16],
        name: *const c_char,
        body: Slice,
        signatures: Slice,
    ) -> c_int;
    fn peer_protect(plaintexts: &[Slice; 4], body: &mut Buffer, signatures: &mut Buffer) -> c_int;
    fn peer_open(body: Slice, signatures: Slice, plaintexts: &mut [Buffer; 4]) -> c_int;
}

fn slice(text: &str) -> Slice {
    Slice(text.as_ptr(), text.len())
}

impl Buffer {
    fn text(&self) -> String {
        String::from_utf8(self.0[..self.1].to_vec()).unwrap()
    }
}

pub struct Xmlsec([Buffer; 4]);

impl Xmlsec {
    pub fn new(peer: &Peer, templates: &Parts) -> Self {
        let name = CString::new(&*peer.name).unwrap();
        let (body, signatures) = (slice(&templates.body), slice(&templates.signatures));
        // SAFETY: the C side copies what it keeps, and only one thread calls it.
        assert_eq!(
            unsafe {
                peer_start(
                    &peer.confidentiality,
                    &peer.integrity,
                    name.as_ptr(),
                    body,
                    signatures,
                )
            },
            0
        );
        Self([const { Buffer([0; 8192], 0) }; 4])
    }
}

impl Library for Xmlsec {
    fn protect(&mut self, plaintexts: &[String; 4]) -> Parts {
        let [body, signatures, ..] = &mut self.0;
        // SAFETY: the slices outlive the call, and the C side checks the buffers' size.
        assert_eq!(
            unsafe {
                peer_protect(
                    &plaintexts.each_ref().map(|text| slice(text)),
                    body,
                    signatures,
                )
            },
            0
        );
        Parts {
            body: body.text(),
            signatures: signatures.text(),
        }
    }

    fn open(&mut self, parts: &Parts) -> Option<[String; 4]> {
        // SAFETY: as for `protect`.
        let failed =
            unsafe { peer_open(slice(&parts.body), slice(&parts.signatures), &mut self.0) };
        (failed == 0).then(|| self.0.each_ref().map(Buffer::text))
    }
}
